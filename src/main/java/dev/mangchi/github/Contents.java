package dev.mangchi.github;

import dev.mangchi.text.RefusalException;
import java.util.Base64;
import java.util.Optional;

/** Small files, at one call each. */
public final class Contents {
    private final Api api;

    Contents(Api api) {
        this.api = api;
    }

    /** From the default branch; empty when there is no such file. */
    public Optional<byte[]> read(String path) {
        return fetch(path, "");
    }

    public Optional<byte[]> read(String path, String ref) {
        return fetch(path, "?ref=" + Api.encode(ref));
    }

    static String encodePath(String path) {
        return Api.encode(path).replace("%2F", "/");
    }

    private Optional<byte[]> fetch(String path, String query) {
        return api.find("/contents/" + encodePath(path) + query).map(file -> {
            if (!Json.text(file, "/type").equals("file")) {
                throw new RefusalException(
                        "`" + path + "` is a folder, a link or a submodule. Make it an ordinary file.");
            }
            if (!Json.text(file, "/encoding").equals("base64")) {
                throw new RefusalException("`" + path + "` is over 1 MB. Make it smaller.");
            }
            return Base64.getMimeDecoder().decode(Json.text(file, "/content"));
        });
    }
}
