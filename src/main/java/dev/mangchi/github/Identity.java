package dev.mangchi.github;

/**
 * Who mangchi acts as. Only this author's markers and commits are trusted as mangchi's own.
 *
 * @param appId mangchi's own App, whose check runs never count for the gate; 0 when it has none
 */
public record Identity(String login, long appId) {
    /** A workflow's own token. Its App is shared with the repository's CI, so it is not mangchi's. */
    public static final Identity ACTIONS = new Identity("github-actions[bot]", 0);

    public static Identity ofApp(String slug, long appId) {
        return new Identity(slug + "[bot]", appId);
    }

    public boolean is(String author) {
        return login.equalsIgnoreCase(author);
    }

    /** GitHub signs commits only for an App or a workflow. */
    public boolean isBot() {
        return login.endsWith("[bot]");
    }

    /** What a workflow's own token pushes starts no workflow. */
    public boolean startsWorkflows() {
        return !ACTIONS.is(login);
    }
}
