package dev.mangchi.git;

import dev.mangchi.github.Identity;
import dev.mangchi.github.MissingPermissionException;
import dev.mangchi.github.Repo;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.text.RefusalException;
import java.io.UncheckedIOException;
import java.io.UnsupportedEncodingException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.revwalk.RevCommit;

/** Makes commits and moves branches, always with a lease: only if the branch still stands where it was seen. */
record Pusher(Repo repo, Wire wire, Store store) {
    private static final String COMMITTER = "mangchi";
    private static final Pattern UNSIGNED = Pattern.compile("(?i)signature|\\bsigned\\b");
    private static final Pattern BUSY = Pattern.compile("(?i)failed to lock|cannot lock|failed to update ref|internal");

    /** The new commit; empty if the branch is no longer at {@code lease}. */
    Optional<ObjectId> commit(String branch, ObjectId lease, TreeEdit edit, Change change, boolean signatureWanted) {
        boolean signed = signatureWanted && repo.self().isBot();
        ObjectId commit = signed ? signedCommit(edit, change) : localCommit(edit, change);
        List<ObjectId> objects = signed
                ? List.of()
                : Stream.concat(Stream.of(commit), edit.created().stream()).toList();
        Optional<String> refusal =
                wire.push(branch, lease, commit, store.packs().pack(objects));
        if (refusal.isPresent()
                && !signatureWanted
                && (UNSIGNED.matcher(refusal.get()).find()
                        || (refusal.get().contains("rule") && repo.rules().requireSignatures(branch)))) {
            return commit(branch, lease, edit, change, true);
        }
        return arrived(branch, lease, commit, refusal) ? Optional.of(commit) : Optional.empty();
    }

    /** To a commit that the server has, or to the zero id to delete. False if the branch is no longer at the lease. */
    boolean move(String branch, ObjectId lease, ObjectId to) {
        byte[] pack = to.equals(ObjectId.zeroId()) ? new byte[0] : store.packs().pack(List.of());
        return arrived(branch, lease, to, wire.push(branch, lease, to, pack));
    }

    /** Amending, rebasing or cherry-picking a commit makes a person its committer, and the commit theirs. */
    boolean madeByUs(RevCommit commit) {
        Identity self = repo.self();
        String committer = commit.getCommitterIdent().getName();
        // An Enterprise Server that has no signing key leaves the App as the committer.
        boolean signedForUs = self.isBot() && (committer.startsWith("GitHub") || self.is(committer));
        return commit.getParentCount() == 1
                && (committer.equals(COMMITTER)
                        || (signedForUs && self.is(commit.getAuthorIdent().getName())));
    }

    private boolean arrived(String branch, ObjectId lease, ObjectId wanted, Optional<String> refusal) {
        if (refusal.isEmpty()) {
            return true;
        }
        ObjectId now = wire.tip(branch).orElse(ObjectId.zeroId());
        if (!now.equals(lease)) {
            return now.equals(wanted);
        }
        String reason = refusal.get();
        if (reason.toLowerCase(Locale.ROOT).contains("to create or update workflow")) {
            throw MissingPermissionException.toChangeWorkflows();
        }
        for (int slash = branch.indexOf('/'); slash > 0; slash = branch.indexOf('/', slash + 1)) {
            String above = branch.substring(0, slash);
            if (wire.tip(above).isPresent()) {
                throw new RefusalException("Git cannot have a branch `%s` beside the branch `%s`. Rename `%s`."
                        .formatted(branch, above, above));
            }
        }
        if (BUSY.matcher(reason).find()) {
            throw new TryLaterException("GitHub could not update the branch just now: " + reason);
        }
        throw new RefusalException(("GitHub refused to update the branch `%s`: %s If a rule is the cause, leave this"
                        + " branch out of it, or put mangchi on its bypass list.")
                .formatted(branch, reason));
    }

    private ObjectId localCommit(TreeEdit edit, Change change) {
        String login = repo.self().login();
        var author = new PersonIdent(login, login + "@users.noreply.github.com", change.time(), ZoneOffset.UTC);
        var commit = new CommitBuilder();
        commit.setTreeId(edit.after());
        edit.parent().ifPresent(commit::setParentId);
        commit.setAuthor(author);
        commit.setCommitter(new PersonIdent(COMMITTER, author.getEmailAddress(), change.time(), ZoneOffset.UTC));
        commit.setMessage(change.message().text().stripTrailing() + "\n");
        try {
            return store.packs().insert(Constants.OBJ_COMMIT, commit.build());
        } catch (UnsupportedEncodingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ObjectId signedCommit(TreeEdit edit, Change change) {
        String tree =
                repo.gitData().createTree(edit.before().map(ObjectId::name).orElse(null), edit.changed());
        if (!tree.equals(edit.after().name())) {
            throw new RefusalException(
                    "GitHub stored other bytes than mangchi sent for a signed commit, so none was made.");
        }
        List<String> parents = edit.parent().map(ObjectId::name).stream().toList();
        return ObjectId.fromString(repo.gitData().createCommit(tree, parents, change.message()));
    }
}
