package dev.mangchi.github;

import com.fasterxml.jackson.databind.JsonNode;

/** What GitHub says about a repository. {@code isPublic} is false for private and internal ones. */
public record RepoInfo(
        long id,
        String fullName,
        String defaultBranch,
        String cloneUrl,
        String htmlUrl,
        boolean isPublic,
        boolean archived) {
    /** From an API answer or a webhook's payload. */
    public static RepoInfo from(JsonNode repository) {
        return new RepoInfo(
                repository.path("id").asLong(),
                Json.text(repository, "/full_name"),
                Json.text(repository, "/default_branch"),
                Json.text(repository, "/clone_url"),
                Json.text(repository, "/html_url"),
                !repository.path("private").asBoolean(),
                repository.path("archived").asBoolean());
    }

    /** The page of a file or folder at a commit. */
    public String fileUrl(String commit, String path) {
        return htmlUrl + "/blob/" + commit + "/" + Contents.encodePath(path);
    }

    /** The page of a folder on a branch. */
    public String folderUrl(String branch, String path) {
        return htmlUrl + "/tree/" + Contents.encodePath(branch + "/" + path);
    }

    public String commitUrl(String commit) {
        return htmlUrl + "/commit/" + commit;
    }
}
