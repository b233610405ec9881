package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.eclipse.jgit.diff.DiffEntry;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.lib.ObjectId;

/** One file of a diff. The patch is empty where GitHub gives none: for a binary file, a pure rename or a large diff. */
record FileChange(
        String path, String previous, String status, String sha, long additions, long deletions, String patch) {
    private static final int LARGEST_PATCH = 500_000;
    private static final Pattern HUNK = Pattern.compile("(?md)^@@ -(\\d+)(?:,(\\d+))? \\+(\\d+)(?:,(\\d+))? @@");

    /** The changes from {@code before}, which may be null. */
    static List<FileChange> between(GitStore git, String before, String after) {
        return Io.get(() -> {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            List<FileChange> changes = new ArrayList<>();
            try (DiffFormatter formatter = new DiffFormatter(text)) {
                formatter.setRepository(git.repository);
                formatter.setDetectRenames(true);
                for (DiffEntry entry : formatter.scan(
                        before == null ? null : ObjectId.fromString(before), ObjectId.fromString(after))) {
                    text.reset();
                    formatter.format(entry);
                    formatter.flush();
                    changes.add(of(entry, text.toString(StandardCharsets.UTF_8)));
                }
            }
            return changes;
        });
    }

    private static FileChange of(DiffEntry entry, String diff) {
        int start = diff.indexOf("\n@@ ");
        String patch = start < 0 ? "" : diff.substring(start + 1, diff.length() - 1);
        String status =
                switch (entry.getChangeType()) {
                    case ADD, COPY -> "added";
                    case DELETE -> "removed";
                    case MODIFY -> "modified";
                    case RENAME -> "renamed";
                };
        boolean removed = status.equals("removed");
        return new FileChange(
                removed ? entry.getOldPath() : entry.getNewPath(),
                entry.getOldPath(),
                status,
                (removed ? entry.getOldId() : entry.getNewId()).name(),
                count(patch, "+"),
                count(patch, "-"),
                patch.length() > LARGEST_PATCH ? "" : patch);
    }

    private static long count(String patch, String sign) {
        return patch.lines().filter(line -> line.startsWith(sign)).count();
    }

    FileChange withoutPatch() {
        return new FileChange(path, previous, status, sha, additions, deletions, "");
    }

    /** Whether one hunk holds all these lines of the {@code LEFT} or {@code RIGHT} side. */
    boolean inOneHunk(String side, int first, int last) {
        int group = side.toUpperCase(Locale.ROOT).equals("LEFT") ? 1 : 3;
        return HUNK.matcher(patch).results().anyMatch(hunk -> {
            int start = Integer.parseInt(hunk.group(group));
            int length = hunk.group(group + 1) == null ? 1 : Integer.parseInt(hunk.group(group + 1));
            return start <= first && last < start + length;
        });
    }

    ObjectNode json(Repo repo, String commit) {
        String file = commit + "/" + Json.escape(path);
        ObjectNode json = obj(
                "sha",
                sha,
                "filename",
                path,
                "status",
                status,
                "additions",
                additions,
                "deletions",
                deletions,
                "changes",
                additions + deletions,
                "blob_url",
                repo.htmlUrl() + "/blob/" + file,
                "raw_url",
                repo.htmlUrl() + "/raw/" + file,
                "contents_url",
                repo.url() + "/contents/" + Json.escape(path) + "?ref=" + commit);
        if (status.equals("renamed")) {
            json.put("previous_filename", previous);
        }
        return patch.isEmpty() ? json : json.put("patch", patch);
    }
}
