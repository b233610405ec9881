package dev.mangchi.pullrequest;

import dev.mangchi.git.Branches;
import dev.mangchi.text.RefusalException;
import java.lang.System.Logger.Level;
import java.util.List;

/** A pull request has closed: its jobs stop and its side branches go. The records stay. */
record CleanUpAfterClose(Session session, Notice notice) {
    private static final System.Logger LOG = System.getLogger(CleanUpAfterClose.class.getName());

    Answer run() {
        // Deliveries can be late, and it may have been reopened since.
        if (session.repo().pulls().get(notice.pullRequest()).open()) {
            return Answer.IGNORED;
        }
        Jobs jobs = session.host().jobs();
        jobs.of(notice.repository(), notice.pullRequest()).stream()
                .filter(Jobs.Entry::active)
                .forEach(entry -> jobs.requestStop(entry.job()));
        Branches branches = session.remote().branches();
        for (String branch : branches.startingWith(Places.branches(notice.pullRequest()))) {
            try {
                branches.delete(branch);
            } catch (RefusalException e) {
                LOG.log(
                        Level.INFO,
                        "A side branch stays: {0}",
                        session.plainPass().log(e.getMessage()));
            }
        }
        return new Answer(Answer.Kind.ANSWERED, "", List.of());
    }
}
