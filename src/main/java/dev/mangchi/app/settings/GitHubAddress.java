package dev.mangchi.app.settings;

import dev.mangchi.text.RefusalException;
import java.net.URI;
import java.net.URISyntaxException;

/** Which GitHub this is: the addresses of its API and of its pages, each without a final slash. */
public record GitHubAddress(String api, String web) {
    static final String VARIABLE = "MANGCHI_GITHUB_API_URL";
    static final GitHubAddress PUBLIC = new GitHubAddress("https://api.github.com", "https://github.com");

    static GitHubAddress parse(String text) {
        String api = text.replaceAll("/+$", "");
        try {
            URI uri = new URI(api);
            if (!api.matches("https?://[^@?#]+") || uri.getHost() == null) {
                throw notAnApi();
            }
            if (uri.getHost().equals("github.com")) {
                return PUBLIC;
            }
            String web =
                    api.endsWith("/api/v3") ? api.replaceFirst("/api/v3$", "") : api.replaceFirst("//api\\.", "//");
            return new GitHubAddress(api, web);
        } catch (URISyntaxException e) {
            throw notAnApi();
        }
    }

    private static RefusalException notAnApi() {
        return new RefusalException(
                VARIABLE + " is not an API's address; set it to https://HOST/api/v3, or unset it for github.com.");
    }
}
