package dev.mangchi.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.report.Outgoing;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Git objects through the API: the one way to have GitHub sign a commit. */
public final class GitData {
    private final Api api;

    /** The mode is Git's, such as {@code 100644}. Without bytes, the file is deleted. */
    @SuppressWarnings("ArrayRecordComponent")
    public record File(String path, String mode, byte @Nullable [] bytes) {}

    GitData(Api api) {
        this.api = api;
    }

    /** The id of the base tree with those files changed. */
    public String createTree(@Nullable String baseTree, List<File> files) {
        ObjectNode request = Json.object();
        if (baseTree != null) {
            request.put("base_tree", baseTree);
        }
        ArrayNode entries = request.putArray("tree");
        for (File file : files) {
            ObjectNode entry = entries.addObject()
                    .put("path", file.path())
                    .put("mode", file.mode())
                    .put("type", "blob");
            byte[] bytes = file.bytes();
            if (bytes == null) {
                entry.putNull("sha");
                continue;
            }
            String text = new String(bytes, UTF_8);
            if (text.indexOf('\0') < 0 && Arrays.equals(text.getBytes(UTF_8), bytes)) {
                entry.put("content", text);
            } else {
                entry.put("sha", createBlob(bytes));
            }
        }
        return Json.text(api.post("/git/trees", request), "/sha");
    }

    /** GitHub signs it for an App, because it names no author and no committer. */
    public String createCommit(String tree, List<String> parents, Outgoing message) {
        ObjectNode request = Json.object().put("tree", tree).put("message", message.text());
        parents.forEach(request.putArray("parents")::add);
        return Json.text(api.post("/git/commits", request), "/sha");
    }

    private String createBlob(byte[] bytes) {
        ObjectNode request = Json.object()
                .put("encoding", "base64")
                .put("content", Base64.getEncoder().encodeToString(bytes));
        return Json.text(api.post("/git/blobs", request), "/sha");
    }
}
