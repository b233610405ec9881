package dev.mangchi.pullrequest;

import dev.mangchi.comment.Command;
import dev.mangchi.comment.UnclearPathException;
import dev.mangchi.config.ConfigException;
import dev.mangchi.github.Marker;
import dev.mangchi.github.PullRequest;
import dev.mangchi.github.RejectedException;
import dev.mangchi.report.Markdown;
import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Answers a comment or a button once: with jobs, whose reviews are the answer, or with one reply. */
record AnswerCommands(Session session, Notice notice) {
    Answer run() {
        Receipt receipt = new Receipt(session, notice);
        if (!session.repo().canWrite(notice.sender())) {
            return deny(receipt);
        }
        boolean placeholder = receipt.acknowledge();
        Response response = respond();
        if (response.text().isEmpty()) {
            return new Answer(
                    response.started().isEmpty() ? Answer.Kind.IGNORED : Answer.Kind.STARTED, "", response.started());
        }
        Answer.Kind kind = !response.started().isEmpty()
                ? Answer.Kind.STARTED
                : response.refused() ? Answer.Kind.REFUSED : Answer.Kind.ANSWERED;
        return new Answer(kind, receipt.reply(response.text(), placeholder), response.started());
    }

    void giveUp(String cause) {
        new Receipt(session, notice).reply(Replies.render("unanswered", Map.of("cause", Markdown.text(cause))), false);
    }

    /** Once for each person and pull request, so that a stranger cannot make the bot fill a thread. */
    private Answer deny(Receipt receipt) {
        try {
            String reply = receipt.reply(Replies.render("denied", Map.of()), Marker.of("denied", notice.sender()));
            return new Answer(Answer.Kind.DENIED, reply, List.of());
        } catch (RejectedException cannotPost) {
            return new Answer(Answer.Kind.DENIED, "", List.of());
        }
    }

    private Response respond() {
        List<Command> commands;
        PullRequest pull;
        try {
            commands = parse();
            pull = session.repo().pulls().get(notice.pullRequest());
        } catch (RefusalException e) {
            return Response.refusal(e);
        }
        Head head = new Head(session, pull);
        List<Response> responses = new ArrayList<>();
        for (Command command : commands) {
            responses.add(respond(new Request(session, notice, responses.size(), command, head)));
            if (command.verb() == Command.Verb.APPLY && responses.size() < commands.size()) {
                head = new Head(session, session.repo().pulls().get(notice.pullRequest()));
            }
        }
        return Response.together(responses);
    }

    private List<Command> parse() {
        List<Command> commands = new ArrayList<>();
        int paths = 0;
        for (String line : notice.text().split("\n", -1)) {
            Command command = Command.parse(line);
            commands.add(command);
            paths += Math.max(1, command.targets().size());
            if (paths > Command.MOST_PATHS) {
                throw new RefusalException(
                        "One comment takes at most " + Command.MOST_PATHS + " paths in all; split it up.");
            }
        }
        return commands;
    }

    private static Response respond(Request request) {
        try {
            return switch (request.command().verb()) {
                case REFINE -> new StartRefinements(request).run();
                case CONTINUE -> new ContinueRefinement(request).run();
                case STOP -> new StopRefinement(request).run();
                case APPLY -> new ApplyChange(request).run();
                case STATUS -> new ReportStatus(request).run();
                case HELP -> Response.saying(Replies.render("help", Map.of()));
            };
        } catch (UnclearPathException e) {
            return Response.refusal(Replies.refusal(
                    e.getMessage(),
                    e.choices().stream().map(request.command()::retyped).toList()));
        } catch (ConfigException e) {
            return Response.refusal(CheckConfig.describe(e.problems(), true));
        } catch (RefusalException e) {
            return Response.refusal(e);
        }
    }
}
