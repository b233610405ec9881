package dev.mangchi.pullrequest;

/** Where a pull request's refinements are kept in Git. */
final class Places {
    static final String BRANCH_PREFIX = "mangchi/pr-";

    private Places() {}

    static String branches(int pullRequest) {
        return BRANCH_PREFIX + pullRequest + "/";
    }

    static String branch(int pullRequest, String slug) {
        return branches(pullRequest) + slug;
    }

    static String records(int pullRequest) {
        return "pr-" + pullRequest;
    }

    static String record(int pullRequest, String slug) {
        return records(pullRequest) + "/" + slug;
    }
}
