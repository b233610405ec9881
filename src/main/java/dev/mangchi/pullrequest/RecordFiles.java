package dev.mangchi.pullrequest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.loop.Context;
import dev.mangchi.loop.Refinement;
import dev.mangchi.source.Diff;
import dev.mangchi.source.Secrets;
import dev.mangchi.source.SourceFile;
import dev.mangchi.store.RefinementFolder;
import dev.mangchi.store.StateJson;
import java.util.Map;
import java.util.TreeMap;

/** The files of a refinement's folder, as they go into Git. */
public final class RecordFiles {
    public static final String PATCH = "change.patch";

    private RecordFiles() {}

    /** The folder as the terminal program would write it. */
    public static Map<String, byte[]> trail(Session session, Refinement refinement, Map<String, byte[]> transcripts) {
        Map<String, byte[]> files = new TreeMap<>(transcripts);
        files.putAll(RefinementFolder.files(refinement));
        files.putAll(session.reports().trail(refinement));
        files.put(RefinementFolder.CONTEXT.name(), RefinementFolder.CONTEXT.write(masked(refinement)));
        return files;
    }

    static Map<String, byte[]> of(Job job) {
        Refinement refinement = job.refinement();
        Map<String, byte[]> files =
                trail(job.session(), refinement, job.workspace().transcripts());
        files.put(Pin.FILE.name(), Pin.FILE.write(job.pin()));
        if (refinement.hasChanges()) {
            Diff diff = Diff.between(refinement.original(), refinement.updated());
            files.put(PATCH, hasMaskedPatch(job) ? diff.unified().getBytes(UTF_8) : diff.gitPatch());
        }
        if (job.order().foreignSecret()) {
            // A branch would keep the secret after the fork's author had taken it back.
            files.remove(RefinementFolder.snapshotName(refinement.path()));
            files.remove(RefinementFolder.updatedName(refinement.path()));
            if (editsRepeatASecret(refinement)) {
                files.remove(StateJson.NAME);
            }
        }
        return files;
    }

    static boolean hasMaskedPatch(Job job) {
        Refinement refinement = job.refinement();
        return job.order().foreignSecret()
                && Secrets.holdsPlaceholder(Diff.between(refinement.original(), refinement.updated())
                        .unified());
    }

    private static boolean editsRepeatASecret(Refinement refinement) {
        SourceFile original = refinement.original();
        return refinement.revisions().stream()
                .flatMap(revision -> revision.patches().stream())
                .map(patch -> new String(patch.replacement(), original.charset()))
                .anyMatch(text -> !original.mask(text).equals(text));
    }

    /** The loop masks the context in its first step, which a record can precede. */
    private static Context masked(Refinement refinement) {
        return new Context(
                refinement.context().pieces().stream()
                        .map(piece -> new Context.Piece(
                                piece.kind(),
                                piece.path(),
                                refinement.original().mask(piece.text()),
                                piece.cut()))
                        .toList(),
                refinement.context().tokenBudget());
    }
}
