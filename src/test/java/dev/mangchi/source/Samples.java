package dev.mangchi.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;

/** Shorthand for making and editing files. */
final class Samples {
    private Samples() {}

    static SourceFile file(String path, String text) {
        return SourceFile.read(path, text.getBytes(UTF_8));
    }

    static Edit edit(String oldText, String newText) {
        return new Edit(oldText, newText, null);
    }

    static SourceFile edited(SourceFile file, String oldText, String newText) throws InvalidEditException {
        return file.patched(List.of(file.locate(edit(oldText, newText))));
    }

    /** Applies the edits as the loop does: all together, and past the guards. */
    static SourceFile guarded(SourceFile file, Edit... edits) throws InvalidEditException {
        List<Patch> patches = new ArrayList<>();
        for (Edit edit : edits) {
            patches.add(file.locate(edit));
        }
        SourceFile after = file.patched(patches);
        EditGuards.check(file, after, List.of(edits));
        return after;
    }

    static String text(SourceFile file) {
        return new String(file.bytes(), UTF_8);
    }
}
