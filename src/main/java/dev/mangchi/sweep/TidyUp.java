package dev.mangchi.sweep;

import dev.mangchi.git.Branches;
import dev.mangchi.git.Snapshot;
import dev.mangchi.github.PullRequest;
import dev.mangchi.github.PullRequest.State;
import dev.mangchi.github.RejectedException;
import dev.mangchi.pullrequest.Session;
import dev.mangchi.sweep.SweptFile.Stage;
import dev.mangchi.text.RefusalException;
import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Catches up with what people have done since the last sweep, and deletes the branches that have served. */
record TidyUp(Session session, Snapshot tip) {
    private static final System.Logger LOG = System.getLogger(TidyUp.class.getName());

    void run() {
        LedgerFile file = new LedgerFile(session);
        Ledger ledger = file.read();
        if (ledger.files().isEmpty()) {
            return;
        }
        List<PullRequest> open = Places.openPulls(session.repo());
        List<String> branches = session.remote().branches().startingWith(Places.BRANCHES);
        Map<SweptFile, SweptFile> news = new HashMap<>();
        for (SweptFile before : ledger.files()) {
            SweptFile now = upToDate(before, open);
            if (!now.equals(before)) {
                news.put(before, now);
            }
            String branch = Places.BRANCHES + now.slug();
            if (now.stage() != Stage.UNFINISHED
                    && branches.contains(branch)
                    && open.stream().noneMatch(pull -> pull.headBranch().equals(branch))) {
                delete(session.remote().branches(), branch);
            }
        }
        if (!news.isEmpty()) {
            file.update(current -> current.eachFile(swept -> news.getOrDefault(swept, swept)));
        }
    }

    private SweptFile upToDate(SweptFile swept, List<PullRequest> open) {
        State state = pullState(swept, open);
        boolean over = swept.stage() == Stage.DONE
                || state != State.OPEN
                || tip.entry(swept.path())
                        .filter(now -> now.id().equals(swept.blob()))
                        .isEmpty();
        return swept.with(over ? Stage.DONE : swept.stage(), state);
    }

    private State pullState(SweptFile swept, List<PullRequest> open) {
        if (swept.pull() == 0 || open.stream().anyMatch(pull -> pull.number() == swept.pull())) {
            return State.OPEN;
        }
        try {
            return swept.pullState() == State.OPEN
                    ? session.repo().pulls().get(swept.pull()).state()
                    : swept.pullState();
        } catch (RejectedException deleted) {
            return State.CLOSED;
        }
    }

    private void delete(Branches branches, String branch) {
        try {
            branches.delete(branch);
        } catch (RefusalException e) {
            LOG.log(Level.INFO, "A sweep's branch stays: " + session.plainPass().log(e.getMessage()));
        }
    }
}
