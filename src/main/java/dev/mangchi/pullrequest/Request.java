package dev.mangchi.pullrequest;

import dev.mangchi.comment.Command;
import dev.mangchi.github.PullRequest;
import dev.mangchi.loop.Refinement;
import dev.mangchi.store.RefinementFolder;
import dev.mangchi.text.Hashes;
import dev.mangchi.text.RefusalException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One command from someone who may give it.
 *
 * @param line its place among the comment's commands
 */
record Request(Session session, Notice notice, int line, Command command, Head head) {
    Host host() {
        return session.host();
    }

    PullRequest pull() {
        return head.pull();
    }

    void requireOpen() {
        if (!pull().open()) {
            throw new RefusalException(
                    pull().state() == PullRequest.State.MERGED
                            ? "This pull request is merged; run mangchi on an open one."
                            : "This pull request is closed; reopen it first.");
        }
    }

    /** The same whenever this command is answered again. */
    JobId jobFor(String path) {
        String id = Hashes.sha256(notice.key() + "\n" + line + "\n" + path).substring(0, 32);
        return new JobId(id, notice.installationId(), notice.repository(), notice.pullRequest(), path);
    }

    Response start(Pin pin, Order order, Refinement refinement, Map<String, byte[]> transcripts) {
        Map<String, byte[]> files = new HashMap<>(transcripts);
        files.putAll(RefinementFolder.files(refinement));
        files.put(Pin.FILE.name(), Pin.FILE.write(pin));
        files.put(Order.FILE.name(), Order.FILE.write(order));
        JobId job = jobFor(pin.path());
        return host().jobs().start(job, files)
                ? Response.starting(List.of(job))
                : Response.refusal(stillRunning(pin.path(), refinement.slug()));
    }

    /** Of the record as it stands; 0 if there is none. */
    int generation(String slug) {
        return new RecordFolder(session, Places.record(notice.pullRequest(), slug))
                .lineage()
                .map(Lineage::generation)
                .orElse(0);
    }

    long now() {
        return host().clock().instant().getEpochSecond();
    }

    static RefusalException stillRunning(String path, String slug) {
        return new RefusalException("mangchi is still working on " + Replies.code(path)
                + "; wait for its review, or end it with " + Replies.command("--stop", slug) + ".");
    }
}
