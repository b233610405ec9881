package dev.mangchi.store;

import dev.mangchi.loop.Context;
import dev.mangchi.loop.Refinement;
import dev.mangchi.source.SourceFile;
import dev.mangchi.text.RefusalException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The files from which a refinement resumes. The snapshot, the context and the state are the truth; the updated file is
 * derived from them and never read back.
 */
public final class RefinementFolder {
    /** Where the folders are, under a repository's root. */
    public static final String PARENT = "docs/refinement/mangchi";

    public static final VersionedJson<Context> CONTEXT = new VersionedJson<>("context.json", 1, Context.class);
    private static final Pattern EXTENSION = Pattern.compile("[^/]\\.([A-Za-z0-9_+-]{1,20})\\z");

    private RefinementFolder() {}

    /** By name, in an order in which a writer may be interrupted anywhere. */
    public static Map<String, byte[]> files(Refinement refinement) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(snapshotName(refinement.path()), refinement.original().bytes());
        files.put(CONTEXT.name(), CONTEXT.write(refinement.context()));
        files.put(StateJson.NAME, StateJson.write(refinement));
        files.put(updatedName(refinement.path()), refinement.updated().bytes());
        return Collections.unmodifiableMap(files);
    }

    /** Throws {@link DamagedFileException}, or {@code RefusalException} for a folder from a newer release. */
    public static Refinement read(Function<String, Optional<byte[]>> lookup) {
        byte[] state = required(lookup, StateJson.NAME);
        String path = StateJson.path(state);
        byte[] snapshot = required(lookup, snapshotName(path));
        SourceFile original;
        try {
            original = SourceFile.read(path, snapshot);
        } catch (RefusalException e) {
            throw new DamagedFileException(snapshotName(path), "it is not text");
        }
        return StateJson.read(state, original, CONTEXT.read(required(lookup, CONTEXT.name())));
    }

    /** As {@link #read}, but an ended one needs only its state: a formatter run over a repository rewrites snapshots. */
    public static boolean isFinished(Function<String, Optional<byte[]>> lookup) {
        try {
            return read(lookup).isFinished();
        } catch (DamagedFileException e) {
            if (e.name().equals(StateJson.NAME) || !StateJson.saysFinished(required(lookup, StateJson.NAME))) {
                throw e;
            }
            return true;
        }
    }

    public static String snapshotName(String path) {
        return "source-snapshot." + extension(path);
    }

    /** {@code updated.py} for a Python file; {@code updated.txt} for a file with no extension. */
    public static String updatedName(String path) {
        return "updated." + extension(path);
    }

    private static String extension(String path) {
        Matcher matcher = EXTENSION.matcher(path);
        return matcher.find() ? matcher.group(1) : "txt";
    }

    private static byte[] required(Function<String, Optional<byte[]>> lookup, String name) {
        return lookup.apply(name).orElseThrow(() -> new DamagedFileException(name, "it is missing"));
    }
}
