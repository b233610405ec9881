package dev.mangchi.pullrequest;

import dev.mangchi.loop.Refinement;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a job left behind.
 *
 * @param commit the suggested commit, if there is one
 * @param applied whether the pull request's own branch took it
 * @param folder the record's files by name, such as {@code CONVERGED.md}
 * @param problem why the record could not be written or the job was given up; else empty
 */
public record Outcome(
        Refinement refinement,
        @Nullable String commit,
        boolean applied,
        @Nullable String reviewUrl,
        @Nullable String recordUrl,
        Map<String, byte[]> folder,
        String problem) {}
