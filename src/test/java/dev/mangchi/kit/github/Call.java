package dev.mangchi.kit.github;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * One request. Git's appear with the methods {@code REFS} (the advertisement), {@code FETCH} and {@code PUSH}.
 *
 * @param path decoded, and without the {@code /api/v3} of GitHub Enterprise Server
 * @param token what the caller authenticated with, or the empty string
 * @param status of the reply; 0 while there is none, and for a dropped connection
 */
public record Call(String method, String path, Map<String, String> query, JsonNode body, String token, int status) {
    public boolean isGit() {
        return method.equals("REFS") || method.equals("FETCH") || method.equals("PUSH");
    }

    /** Whether it changes a repository; minting a token does not. */
    public boolean isWrite() {
        return method.equals("PUSH") || (!isGit() && !method.equals("GET") && !path.startsWith("/app"));
    }

    /** Whether it has this method, and a path in which the regular expression is found. */
    public boolean is(String method, String pathPattern) {
        return this.method.equals(method)
                && Pattern.compile(pathPattern).matcher(path).find();
    }

    Call answered(int status) {
        return new Call(method, path, query, body, token, status);
    }

    @Override
    public String toString() {
        return method + " " + path + (query.isEmpty() ? "" : " " + query) + " -> " + status;
    }
}
