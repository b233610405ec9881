package dev.mangchi.kit.github;

import java.time.Instant;
import java.util.Map;
import java.util.function.Predicate;

/** Who is calling, and what they may do where. */
record Token(
        Kind kind,
        String login,
        Installation installation,
        Map<String, String> permissions,
        Predicate<Repo> covers,
        Instant expires) {
    enum Kind {
        ANONYMOUS,
        APP,
        INSTALLATION,
        ACTIONS,
        USER
    }

    static Token of(Kind kind, String login) {
        return new Token(kind, login, null, Map.of(), repo -> false, Instant.MAX);
    }

    static Token user(String login) {
        return of(Kind.USER, login);
    }

    boolean sees(Repo repo) {
        return !repo.isPrivate
                || covers.test(repo)
                || (kind == Kind.USER && !repo.permission(login).equals("none"));
    }

    /** Whether it holds a permission such as {@code contents:write}. */
    boolean may(Repo repo, String permission) {
        String[] parts = permission.split(":", 2);
        boolean reading = parts[1].equals("read");
        if (kind == Kind.USER) {
            return reading ? sees(repo) : repo.permission(login).matches("admin|write") && !parts[0].equals("checks");
        }
        if (!covers.test(repo)) {
            return reading && !repo.isPrivate;
        }
        String held = permissions.getOrDefault(parts[0], parts[0].equals("metadata") ? "read" : "none");
        return held.equals("write") || (reading && held.equals("read"));
    }

    void require(Repo repo, String permission) {
        if (kind == Kind.ANONYMOUS && permission.endsWith(":write")) {
            throw new ApiError(401, "Requires authentication");
        }
        if (!may(repo, permission)) {
            String by = kind == Kind.USER ? "personal access token" : "integration";
            throw new ApiError(Response.error(403, "Resource not accessible by " + by)
                    .header("X-Accepted-GitHub-Permissions", permission.replace(':', '=')));
        }
        if (repo.archived && permission.endsWith(":write")) {
            throw new ApiError(403, "Repository was archived so is read-only.");
        }
    }
}
