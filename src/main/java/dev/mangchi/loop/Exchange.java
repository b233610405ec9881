package dev.mangchi.loop;

import dev.mangchi.text.Plain;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call that has come back: a reply, or as much of one as there was and why it is not whole. */
public record Exchange(
        Request request,
        String model,
        Reply reply,
        @Nullable String failure) {
    private static final int LONGEST_COMPLAINT = 1_500;

    /** The refinement after the call, and what to save with it. */
    public record Outcome(Refinement refinement, List<Transcript> transcripts) {}

    public static Exchange ask(Model model, Request request) {
        try {
            Reply reply = model.ask(request);
            String failure = reply.text().isBlank()
                    ? model.name() + " sent an empty reply. Try again, or choose another model."
                    : null;
            return new Exchange(request, model.name(), reply, failure);
        } catch (ModelUnavailableException e) {
            return new Exchange(request, model.name(), e.partial(), e.getMessage());
        }
    }

    Outcome applyTo(Refinement refinement) {
        if (failure != null) {
            Outcome kept = setAside(refinement);
            return new Outcome(
                    Transitions.abort(kept.refinement(), TerminationReason.MODEL_UNAVAILABLE, failure),
                    kept.transcripts());
        }
        try {
            Refinement answered = Draft.change(Phases.question(refinement).answer(reply.text()), draft -> {
                draft.calls.add(call(true));
                draft.complaint = null;
            });
            return new Outcome(
                    Phases.settle(answered),
                    transcripts(TranscriptNames.of(refinement, request.round(), request.step())));
        } catch (InvalidReplyException e) {
            return complain(refinement, e.getMessage());
        }
    }

    /** Keeps what was paid for without acting on it. */
    public Outcome setAside(Refinement refinement) {
        if (reply.text().isEmpty() && reply.usage().total() == 0) {
            String name = TranscriptNames.of(refinement, request.round(), request.step())
                    .prompt();
            return new Outcome(
                    refinement, List.of(new Transcript(name, request.prompt().text())));
        }
        return new Outcome(
                Draft.change(refinement, draft -> draft.calls.add(call(false))),
                transcripts(TranscriptNames.ofInvalid(refinement, request.round(), request.step())));
    }

    private Outcome complain(Refinement refinement, String complaint) {
        Outcome kept = setAside(refinement);
        Refinement next = Draft.change(kept.refinement(), draft -> {
            if (draft.complaint == null) {
                // Its lines stay as they are: it may quote code whose indentation is the fault.
                draft.complaint = Plain.cut(Plain.text(complaint), LONGEST_COMPLAINT);
            } else {
                draft.complaint = null;
                draft.end(
                        TerminationReason.INVALID_REPLY,
                        "The " + request.step() + " reply of " + model + " was still invalid after a retry: "
                                + Plain.line(complaint, LONGEST_COMPLAINT));
            }
        });
        return new Outcome(next, kept.transcripts());
    }

    private Call call(boolean valid) {
        return new Call(request.round(), request.step(), model, reply.usage(), valid);
    }

    private List<Transcript> transcripts(TranscriptNames names) {
        return List.of(
                new Transcript(names.prompt(), request.prompt().text()), new Transcript(names.reply(), reply.text()));
    }
}
