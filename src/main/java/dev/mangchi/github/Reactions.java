package dev.mangchi.github;

/** The eyes that tell a person that their command was seen. GitHub keeps one however often it is sent. */
public final class Reactions {
    private final Api api;
    private final GraphQl graphQl;

    Reactions(Api api, GraphQl graphQl) {
        this.api = api;
        this.graphQl = graphQl;
    }

    public void eyesOnComment(long id) {
        eyes(api.needing("issues: write"), "/issues/comments/" + id);
    }

    public void eyesOnDiffComment(long id) {
        eyes(api.needing("pull-requests: write"), "/pulls/comments/" + id);
    }

    public void eyesOnReview(String nodeId) {
        graphQl.mutate(
                "mutation($id: ID!) { addReaction(input: {subjectId: $id, content: EYES}) { clientMutationId } }",
                nodeId);
    }

    private static void eyes(Api api, String comment) {
        api.post(comment + "/reactions", Json.object().put("content", "eyes"));
    }
}
