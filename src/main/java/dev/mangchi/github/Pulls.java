package dev.mangchi.github;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.report.Outgoing;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Pull requests. */
public final class Pulls {
    private final Api api;
    private final GraphQl graphQl;
    private final Repo repo;
    private final Consumer<RepoInfo> seen;

    /** A pull request to open, between two branches of this repository. */
    public record Proposal(String branch, String base, Outgoing title, Outgoing body, Marker marker, boolean draft) {}

    Pulls(Api api, GraphQl graphQl, Repo repo, Consumer<RepoInfo> seen) {
        this.api = api;
        this.graphQl = graphQl;
        this.repo = repo;
        this.seen = seen;
    }

    public PullRequest get(int number) {
        JsonNode pull = api.get("/pulls/" + number);
        if (pull.at("/base/repo").hasNonNull("clone_url")) {
            seen.accept(RepoInfo.from(pull.at("/base/repo")));
        }
        return PullRequest.from(pull);
    }

    /** At most 3,000 files, at one call for each hundred that the stream reaches. */
    public Stream<ChangedFile> files(int number) {
        return api.list("/pulls/" + number + "/files")
                .map(file -> new ChangedFile(
                        Json.text(file, "/filename"),
                        Json.text(file, "/status").equals("removed"),
                        Json.text(file, "/patch")));
    }

    /** Whether {@link #files} failed because GitHub has no diff, or gave up on making it. */
    public static boolean isDiffMissing(RejectedException refusal) {
        return refusal.status() == 404 || refusal.status() == 422;
    }

    /** Every open one, newest first, at one call for each hundred that the stream reaches. */
    public Stream<PullRequest> open() {
        return api.list("/pulls?state=open").map(PullRequest::from);
    }

    /** Those from a branch of this repository, open or not, newest first. */
    public List<PullRequest> from(String branch) {
        String owner = repo.fullName().substring(0, repo.fullName().indexOf('/'));
        return api.list("/pulls?state=all&head=" + Api.encode(owner + ":" + branch))
                .map(PullRequest::from)
                .filter(pull -> !pull.fork() && pull.headBranch().equals(branch))
                .toList();
    }

    /**
     * The open pull request between those branches, whoever opened it, or else a new one. Where GitHub's plan has no
     * drafts, it opens an ordinary one.
     */
    public PullRequest ensure(Proposal proposal) {
        return from(proposal.branch()).stream()
                .filter(pull -> pull.open() && pull.baseBranch().equals(proposal.base()))
                .findFirst()
                .orElseGet(() -> create(proposal));
    }

    public void edit(int number, Outgoing title, Outgoing body, Marker marker) {
        api.patch("/pulls/" + number, Json.object().put("title", title.text()).put("body", marker.after(body)));
    }

    public void close(int number) {
        api.patch("/pulls/" + number, Json.object().put("state", "closed"));
    }

    public void markReady(PullRequest pull) {
        if (pull.draft()) {
            graphQl.mutate(
                    "mutation($id: ID!) { markPullRequestReadyForReview(input: {pullRequestId: $id}) { clientMutationId } }",
                    pull.nodeId());
        }
    }

    /** Where GitHub's plan has no drafts, it stays as it is. */
    public void markDraft(PullRequest pull) {
        if (pull.draft()) {
            return;
        }
        try {
            graphQl.mutate(
                    "mutation($id: ID!) { convertPullRequestToDraft(input: {pullRequestId: $id}) { clientMutationId } }",
                    pull.nodeId());
        } catch (RejectedException e) {
            if (!lacksDrafts(e)) {
                throw e;
            }
        }
    }

    private static boolean lacksDrafts(RejectedException refusal) {
        return refusal.getMessage().toLowerCase(Locale.ROOT).contains("draft pull requests are not supported");
    }

    private PullRequest create(Proposal proposal) {
        ObjectNode request = Json.object()
                .put("head", proposal.branch())
                .put("base", proposal.base())
                .put("title", proposal.title().text())
                .put("body", proposal.marker().after(proposal.body()))
                .put("draft", proposal.draft());
        try {
            return PullRequest.from(api.post("/pulls", request));
        } catch (RejectedException e) {
            if (!lacksDrafts(e)) {
                throw e;
            }
            return PullRequest.from(api.post("/pulls", request.put("draft", false)));
        }
    }
}
