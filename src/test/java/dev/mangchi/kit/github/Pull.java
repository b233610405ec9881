package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** A pull request. While it is open, its head follows its branch. */
public final class Pull extends Issue {
    final Repo from;
    final List<String> heads = new CopyOnWriteArrayList<>();
    volatile boolean draft;
    private final String branch;
    private final String base;
    private final List<Review> reviews = new CopyOnWriteArrayList<>();
    private final List<DiffComment> diffComments = new CopyOnWriteArrayList<>();
    private final Map<String, List<FileChange>> diffs = new HashMap<>();
    private volatile String baseSha;
    private volatile String mergeCommit;
    private volatile boolean patchesOmitted;

    Pull(Repo repo, String author, String title, String body, Repo from, String branch, String base) {
        super(repo, author, title, body);
        this.from = from;
        this.branch = branch;
        this.base = base;
    }

    public String head() {
        return heads.get(heads.size() - 1);
    }

    public String branch() {
        return branch;
    }

    public String base() {
        return base;
    }

    public boolean isDraft() {
        return draft;
    }

    public boolean isMerged() {
        return mergeCommit != null;
    }

    @Override
    public String htmlUrl() {
        return repo.htmlUrl() + "/pull/" + number();
    }

    public List<Review> reviews() {
        return List.copyOf(reviews);
    }

    public List<DiffComment> diffComments() {
        return List.copyOf(diffComments);
    }

    /** The author pushes another commit. */
    public String push(Map<String, ?> files) {
        return from.commit(author, branch, "Another change", files);
    }

    /** The author replaces the whole branch by one commit on the base. */
    public String forcePush(Map<String, ?> files) {
        return repo.github.locked(() -> {
            String sha = from.commitOn(repo.git.mergeBase(baseSha, head()).orElseThrow(), author, "Start again", files);
            from.setBranch(author, branch, sha);
            return sha;
        });
    }

    /** Merges with a merge commit, and keeps the branch. */
    public String merge(String actor) {
        return repo.github.locked(() -> {
            String tip = repo.sha(base);
            String tree = repo.git.merge(tip, head()).orElseThrow(() -> new AssertionError(this + " has conflicts"));
            mergeCommit = repo.commitTree(tree, List.of(tip, head()), actor, "Merge pull request #" + number());
            setOpen(false, Token.user(actor));
            repo.setBranch(actor, base, mergeCommit);
            return mergeCommit;
        });
    }

    /** From now on its files are listed without {@code patch}, as in a very large diff, and take no inline comments. */
    public Pull omitPatches() {
        patchesOmitted = true;
        return this;
    }

    /** Someone comments on a line of the new version, and the webhook is delivered. */
    public DiffComment commentOnDiff(String login, String path, int line, String text) {
        DiffComment comment = repo.github.locked(() -> add(new DiffComment(
                this, login, text, new DiffComment.Anchor(head(), path, "RIGHT", line, line), null, null)));
        repo.github.webhooks().send(comment.delivery);
        return comment;
    }

    /** Someone submits a review, and the webhook is delivered. */
    public Review review(String login, String text) {
        Review review = repo.github.locked(() -> add(new Review(this, login, text, head(), "COMMENTED")));
        repo.github.webhooks().send(review.delivery);
        return review;
    }

    DiffComment add(DiffComment comment) {
        comment.delivery = repo.github
                .webhooks()
                .event(
                        "pull_request_review_comment",
                        repo,
                        comment.author(),
                        obj("action", "created", "comment", comment.json(), "pull_request", json()));
        diffComments.add(comment);
        return comment;
    }

    Review add(Review review) {
        ObjectNode json = review.json().put("state", review.state().toLowerCase(Locale.ROOT));
        review.delivery = repo.github
                .webhooks()
                .event(
                        "pull_request_review",
                        repo,
                        review.author(),
                        obj(
                                "action",
                                "submitted",
                                "review",
                                review.body.isEmpty() ? json.putNull("body") : json,
                                "pull_request",
                                json()));
        reviews.add(review);
        return review;
    }

    Pull open(Token actor) {
        pin();
        repo.numbered.add(this);
        announce("opened", actor);
        return this;
    }

    void follow(Repo pushedTo, Push push, Token pusher) {
        if (!isOpen() || pushedTo != from || !push.branch().equals(branch)) {
            return;
        }
        if (push.deleted()) {
            setOpen(false, pusher);
        } else {
            pin();
            announce("synchronize", pusher);
        }
    }

    private void pin() {
        String sha = from.sha(branch);
        if (from != repo) {
            repo.git.copyFrom(from.git, sha);
        }
        repo.git.setRef("refs/pull/" + number() + "/head", sha);
        baseSha = repo.sha(base);
        heads.add(sha);
    }

    @Override
    void setOpen(boolean open, Token actor) {
        if (open == isOpen()) {
            return;
        } else if (open && (isMerged() || from.branch(branch).isEmpty())) {
            throw ApiError.invalid(
                    "PullRequest",
                    "state cannot be changed. The " + branch + " branch was merged or has been deleted.");
        }
        super.setOpen(open, actor);
        if (open) {
            pin();
        }
        announce(open ? "reopened" : "closed", actor);
    }

    void announce(String action, Token actor) {
        repo.github
                .webhooks()
                .announce(
                        "pull_request",
                        repo,
                        actor.login(),
                        obj("action", action, "number", number(), "pull_request", json()));
        if (action.matches("opened|reopened|synchronize")) {
            repo.ci().pullChanged(this, actor);
        }
    }

    /** Its own diff at one of its commits: from where it left the base. */
    List<FileChange> changes(String commit) {
        List<FileChange> changes = diffs.computeIfAbsent(
                baseSha + commit,
                key -> FileChange.between(
                        repo.git, repo.git.mergeBase(baseSha, commit).orElse(null), commit));
        return patchesOmitted ? changes.stream().map(FileChange::withoutPatch).toList() : changes;
    }

    List<String> commits() {
        return repo.git.log(head(), List.of(baseSha));
    }

    String url() {
        return repo.url() + "/pulls/" + number();
    }

    @Override
    String scope() {
        return "pull_requests";
    }

    @Override
    ObjectNode issueJson() {
        return Json.with(
                super.issueJson(),
                "draft",
                draft,
                "pull_request",
                obj(
                        "url",
                        url(),
                        "html_url",
                        htmlUrl(),
                        "diff_url",
                        htmlUrl() + ".diff",
                        "patch_url",
                        htmlUrl() + ".patch",
                        "merged_at",
                        isMerged() ? closed : null));
    }

    /** As in a list, which leaves out what is costly to compute. */
    ObjectNode summary() {
        ObjectNode json = super.issueJson().remove(List.of("repository_url", "events_url", "labels_url", "comments"));
        Json.with(
                json,
                "url",
                url(),
                "issue_url",
                repo.url() + "/issues/" + number(),
                "draft",
                draft,
                "auto_merge",
                null,
                "head",
                end(from, branch, head()),
                "base",
                end(repo, base, baseSha),
                "merge_commit_sha",
                mergeCommit,
                "merged_at",
                isMerged() ? closed : null,
                "_links",
                Json.links(url(), "comments commits statuses html issue review_comments review_comment self"));
        return Json.urls(json, url(), "commits diff patch review_comment review_comments statuses");
    }

    ObjectNode json() {
        List<FileChange> changes = changes(head());
        return Json.with(
                summary(),
                "additions",
                changes.stream().mapToLong(FileChange::additions).sum(),
                "deletions",
                changes.stream().mapToLong(FileChange::deletions).sum(),
                "changed_files",
                changes.size(),
                "comments",
                comments.size(),
                "review_comments",
                diffComments.size(),
                "commits",
                commits().size(),
                "mergeable",
                null,
                "mergeable_state",
                "unknown",
                "merged",
                isMerged(),
                "merged_by",
                null,
                "maintainer_can_modify",
                false);
    }

    private ObjectNode end(Repo side, String ref, String sha) {
        return obj(
                "label",
                side.owner() + ":" + ref,
                "ref",
                ref,
                "sha",
                sha,
                "user",
                repo.github.users.json(side.owner()),
                "repo",
                repo.github.repos.contains(side) ? side.json() : null);
    }
}
