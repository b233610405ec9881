package dev.mangchi.store;

import dev.mangchi.loop.Context;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Revision;
import dev.mangchi.loop.Status;
import dev.mangchi.source.SourceFile;
import dev.mangchi.text.RefusalException;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A refinement as {@code state.json}: all but its context and its two texts, of which it has the hashes. */
public final class StateJson {
    public static final String NAME = "state.json";
    private static final VersionedJson<Refinement> FORMAT = new VersionedJson<>(NAME, 1, Refinement.class);
    private static final String ORIGINAL_HASH = "original_sha256";
    private static final String UPDATED_HASH = "updated_sha256";

    private StateJson() {}

    public static byte[] write(Refinement refinement) {
        Map<String, @Nullable Object> tree = FORMAT.toTree(refinement, Set.of("context", "original", "updated"));
        tree.put(ORIGINAL_HASH, refinement.original().sha256());
        tree.put(UPDATED_HASH, refinement.updated().sha256());
        return PlainJson.write(tree);
    }

    /**
     * Trusts nothing in the JSON, and derives the updated text from the revisions. Throws {@link DamagedFileException},
     * or {@code RefusalException} for a file from a newer release.
     */
    public static Refinement read(byte[] json, SourceFile original, Context context) {
        Map<String, @Nullable Object> tree = FORMAT.parse(json);
        if (!original.sha256().equals(tree.get(ORIGINAL_HASH))) {
            throw new DamagedFileException(
                    RefinementFolder.snapshotName(original.path()), "it is not the text that " + NAME + " describes");
        }
        Refinement unpatched =
                FORMAT.fromTree(tree, Map.of("context", context, "original", original, "updated", original));
        StateRules.check(unpatched);
        SourceFile updated = applyRevisions(unpatched);
        if (!updated.sha256().equals(tree.get(UPDATED_HASH))) {
            throw new DamagedFileException(NAME, "its revisions do not give the text with its " + UPDATED_HASH);
        }
        return FORMAT.fromTree(tree, Map.of("context", context, "original", original, "updated", updated));
    }

    /** The path of the file that the state is about. Throws as {@link #read} does. */
    public static String path(byte[] json) {
        if (FORMAT.parse(json).get("path") instanceof String path && !path.isEmpty()) {
            return path;
        }
        throw new DamagedFileException(NAME, "path is missing");
    }

    static boolean saysFinished(byte[] json) {
        Object status = FORMAT.parse(json).get("status");
        return Status.CONVERGED.toString().equals(status)
                || Status.CLOSED.toString().equals(status);
    }

    private static SourceFile applyRevisions(Refinement refinement) {
        SourceFile text = refinement.original();
        try {
            for (Revision revision : refinement.revisions()) {
                text = text.patched(revision.patches());
            }
        } catch (IllegalArgumentException | RefusalException e) {
            throw new DamagedFileException(NAME, "its revisions do not fit the original text");
        }
        return text;
    }
}
