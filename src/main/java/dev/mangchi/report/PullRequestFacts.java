package dev.mangchi.report;

import java.util.List;
import java.util.stream.Stream;

/**
 * What only the bot knows about a refinement on a pull request. Start with {@link #on}. What is absent is empty.
 *
 * @param head the commit that was read; on a sweep's pull request, the commit that has the fixes
 * @param recordUrl the refinement's folder on the records branch
 * @param whyNotApplied why a requested apply did not happen
 * @param newHead where the pull request's head has moved since
 * @param notes further sentences for the summary, as text with {@code `code spans`}
 */
public record PullRequestFacts(
        String head,
        String recordUrl,
        Offer offer,
        String whyNotApplied,
        String newHead,
        boolean isClosed,
        List<String> notes) {

    /** Where the change can be had. */
    public sealed interface Offer {}

    /** Only in the record. */
    public record NoCommit() implements Offer {}

    /** On a side branch. */
    public record Commit(String sha, String branch, String url) implements Offer {}

    /** As a patch, since no commit could be pushed. */
    public record Patch(String url, String why) implements Offer {}

    /** On the pull request's own branch. */
    public record Applied(String sha, String url) implements Offer {}

    /** The pull request is the change. */
    public record Sweep() implements Offer {}

    public static PullRequestFacts on(String head, String recordUrl) {
        return new PullRequestFacts(head, recordUrl, new NoCommit(), "", "", false, List.of());
    }

    public PullRequestFacts withCommit(String sha, String branch, String url) {
        return offering(new Commit(sha, branch, url));
    }

    /** For a push that was refused; {@code why} is a sentence. */
    public PullRequestFacts withPatch(String url, String why) {
        return offering(new Patch(url, why));
    }

    public PullRequestFacts fromFork(String patchUrl) {
        return withPatch(patchUrl, "This pull request comes from a fork, so no commit was pushed.");
    }

    public PullRequestFacts applied(String sha, String url) {
        return offering(new Applied(sha, url));
    }

    public PullRequestFacts asSweep() {
        return offering(new Sweep());
    }

    public PullRequestFacts notApplied(String why) {
        return new PullRequestFacts(head, recordUrl, offer, why, newHead, isClosed, notes);
    }

    public PullRequestFacts headMovedTo(String sha) {
        return new PullRequestFacts(
                head, recordUrl, offer, whyNotApplied, sha.equals(head) ? "" : sha, isClosed, notes);
    }

    public PullRequestFacts closed() {
        return new PullRequestFacts(head, recordUrl, offer, whyNotApplied, newHead, true, notes);
    }

    public PullRequestFacts withNote(String note) {
        List<String> more = Stream.concat(notes.stream(), Stream.of(note)).toList();
        return new PullRequestFacts(head, recordUrl, offer, whyNotApplied, newHead, isClosed, more);
    }

    /** Whether the pull request already has the change. */
    boolean isTaken() {
        return offer instanceof Applied || offer instanceof Sweep;
    }

    /** The pass, letting through the links that these facts give. */
    LastPass linking(LastPass pass) {
        LastPass toRecord = pass.linkingTo(recordUrl);
        if (offer instanceof Commit commit) {
            return toRecord.linkingTo(commit.url());
        }
        if (offer instanceof Applied applied) {
            return toRecord.linkingTo(applied.url());
        }
        return offer instanceof Patch patch ? toRecord.linkingTo(patch.url()) : toRecord;
    }

    private PullRequestFacts offering(Offer other) {
        return new PullRequestFacts(head, recordUrl, other, whyNotApplied, newHead, isClosed, notes);
    }
}
