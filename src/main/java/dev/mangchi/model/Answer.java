package dev.mangchi.model;

import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Reply;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Tokens;
import dev.mangchi.loop.Usage;

/** A reply as it arrives. Every back end ends here, so none can pass a piece off as the whole. */
final class Answer {
    enum Ending {
        NOT_YET,
        COMPLETE,
        CUT_OFF,
        REFUSED,
        OFFERED_TOOLS,
        USED_TOOL,
        TOO_LONG,
        UNKNOWN;

        boolean involvesTools() {
            return this == OFFERED_TOOLS || this == USED_TOOL;
        }
    }

    static final String TOOLS_STAY_ON = "keeps tools on although told not to, so it was stopped. Upgrade mangchi";

    private final StringBuilder text = new StringBuilder();
    private final Usage earlierAttempts;
    private Usage usage = Usage.NONE;
    private Ending ending = Ending.NOT_YET;

    Answer() {
        this(Usage.NONE);
    }

    Answer(Usage earlierAttempts) {
        this.earlierAttempts = earlierAttempts;
    }

    synchronized void append(String piece) {
        if (text.length() + piece.length() > Limits.REPLY_SIZE) {
            end(Ending.TOO_LONG);
        } else {
            text.append(piece);
        }
    }

    synchronized void replace(String whole) {
        text.setLength(0);
        append(whole);
    }

    /** A bad ending stands, whatever follows it. */
    synchronized void end(Ending how) {
        if (how != Ending.NOT_YET && (ending == Ending.NOT_YET || ending == Ending.COMPLETE)) {
            ending = how;
        }
    }

    synchronized Ending ending() {
        return ending;
    }

    synchronized void cost(Usage counted) {
        usage = counted;
    }

    synchronized Usage cost() {
        return usage;
    }

    /** What the server counted, in this attempt and those before it. */
    synchronized Usage paid() {
        return earlierAttempts.plus(usage);
    }

    /** Counts that the back end left out are estimated, so that budgets hold all the same. */
    synchronized Reply soFar(Request request) {
        String all = text.toString();
        if (all.isEmpty() && ending == Ending.NOT_YET) {
            return new Reply("", paid());
        }
        boolean noInput = usage.input() <= 0;
        boolean noOutput = usage.output() <= 0 && !all.isEmpty();
        long input = noInput ? Tokens.estimate(request.prompt().text()) : usage.input();
        long output = noOutput ? Tokens.estimate(all) : usage.output();
        Usage filled = new Usage(input, usage.cacheRead(), usage.cacheWrite(), output, noInput || noOutput);
        return new Reply(all, earlierAttempts.plus(filled));
    }

    synchronized Reply reply(String model, Request request) throws ModelUnavailableException {
        Reply reply = soFar(request);
        if (ending == Ending.COMPLETE && !reply.text().isBlank()) {
            return reply;
        }
        String cause =
                switch (ending) {
                    case COMPLETE -> "gave an empty reply. Try again";
                    case CUT_OFF -> "was cut off at its token limit. Try again or split the file";
                    case REFUSED -> "refused to answer, which can happen with harmless security code. Try again";
                    case USED_TOOL -> "tried to use a tool, so its reply was not used. Try again";
                    case OFFERED_TOOLS -> TOOLS_STAY_ON;
                    case TOO_LONG -> "sent a reply of over 2 MB. Try again";
                    case NOT_YET, UNKNOWN -> "stopped before the end of its reply. Try again";
                };
        throw new ModelUnavailableException(model + " " + cause + ", or choose another model.", reply);
    }
}
