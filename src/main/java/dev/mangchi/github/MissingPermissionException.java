package dev.mangchi.github;

/** The token lacks a permission, or a repository setting is off. The message names it and the cure. */
public final class MissingPermissionException extends RejectedException {
    private static final long serialVersionUID = 1L;

    private MissingPermissionException(String message) {
        super(403, message);
    }

    /** The permission as a workflow spells it, such as {@code checks: write}. */
    public static MissingPermissionException of(String permission) {
        return new MissingPermissionException(
                ("mangchi's token lacks the permission `%s`. In a workflow, add `%s` under"
                                + " `permissions:`. For an App, grant it in the App's settings and approve it for this installation.")
                        .formatted(permission, permission));
    }

    /** No workflow's own token can have this one. */
    public static MissingPermissionException toChangeWorkflows() {
        return new MissingPermissionException("GitHub refused the commit because it would add or change a file under"
                + " `.github/workflows`, which needs the App permission `workflows: write`. If mangchi touched no"
                + " workflow, bring the branch up to date with its base and try again.");
    }

    static MissingPermissionException toOpenPullRequests() {
        return new MissingPermissionException("GitHub Actions may not open pull requests in this repository. Turn on"
                + " \"Allow GitHub Actions to create and approve pull requests\" under Settings, Actions, General,"
                + " or give mangchi an App token.");
    }
}
