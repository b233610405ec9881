package dev.mangchi.pullrequest;

import dev.mangchi.config.Config;
import dev.mangchi.config.ConfigException;
import dev.mangchi.config.ConfigException.Problem;
import dev.mangchi.github.CheckUpdate;
import dev.mangchi.github.Marker;
import dev.mangchi.github.Pulls;
import dev.mangchi.github.RejectedException;
import dev.mangchi.report.LastPass;
import dev.mangchi.report.Markdown;
import dev.mangchi.report.Outgoing;
import dev.mangchi.text.RefusalException;
import java.util.List;
import java.util.Map;

/** A pull request that changes the configuration gets it checked, before a mistake reaches the default branch. */
record CheckConfig(Session session, Notice notice) {
    private static final Marker MARKER = Marker.of("config", "");

    static String describe(List<Problem> problems, boolean inForce) {
        List<Map<String, Object>> lines = problems.stream()
                .map(problem ->
                        Map.<String, Object>of("line", problem.line(), "message", Markdown.text(problem.message())))
                .toList();
        return Replies.render("config", Map.of("problems", lines, "valid", lines.isEmpty(), "inForce", inForce));
    }

    Answer run() {
        if (!isChanged()) {
            return Answer.IGNORED;
        }
        List<Problem> problems = problems();
        Outgoing summary = session.plainPass().markdown(describe(problems, false));
        try {
            session.repo()
                    .checkRuns()
                    .ensure(notice.commit(), Config.PATH, "mangchi-config", update(problems, summary));
        } catch (RejectedException e) {
            if (!e.isUnavailable()) {
                throw e;
            }
            if (!problems.isEmpty()
                    || session.repo()
                            .comments()
                            .find(notice.pullRequest(), MARKER)
                            .isPresent()) {
                session.repo().comments().upsert(notice.pullRequest(), MARKER, summary);
            }
        }
        return new Answer(problems.isEmpty() ? Answer.Kind.ANSWERED : Answer.Kind.REFUSED, summary.text(), List.of());
    }

    private boolean isChanged() {
        try {
            return session.repo()
                    .pulls()
                    .files(notice.pullRequest())
                    .anyMatch(file -> file.path().equals(Config.PATH) && !file.removed());
        } catch (RejectedException e) {
            if (Pulls.isDiffMissing(e)) {
                return false;
            }
            throw e;
        }
    }

    private List<Problem> problems() {
        try {
            session.repo().contents().read(Config.PATH, notice.commit()).ifPresent(Config::parse);
            return List.of();
        } catch (ConfigException e) {
            return e.problems();
        } catch (RejectedException notTheFilesFault) {
            throw notTheFilesFault;
        } catch (RefusalException e) {
            return List.of(new Problem(1, e.getMessage()));
        }
    }

    private CheckUpdate update(List<Problem> problems, Outgoing summary) {
        LastPass pass = session.plainPass();
        Outgoing title =
                pass.plain(problems.isEmpty() ? "The configuration is valid" : "The configuration is not valid");
        return new CheckUpdate(
                problems.isEmpty() ? CheckUpdate.State.SUCCESS : CheckUpdate.State.FAILURE,
                title,
                summary,
                problems.stream()
                        .map(problem -> new CheckUpdate.Annotation(
                                Config.PATH,
                                problem.line(),
                                problem.line(),
                                CheckUpdate.Level.FAILURE,
                                title,
                                pass.plain(problem.message())))
                        .toList(),
                List.of());
    }
}
