package dev.mangchi.cli;

import dev.mangchi.shellgate.ShellGate;
import org.jspecify.annotations.Nullable;

/**
 * What the command line said that {@code state.json} does not hold, so that {@code --continue} need not be told again.
 *
 * @param path the file that the user named
 */
record Settings(
        String path,
        @Nullable String gate,
        long gateTimeoutSeconds,
        boolean apply,
        boolean selfReviewAllowed,
        @Nullable Choice reviewer,
        @Nullable Choice editor) {

    /**
     * A model that the user chose.
     *
     * @param directory where its relative paths start
     * @param variable the value that the role's environment variable had then; empty if none
     */
    record Choice(String value, String directory, String variable) {}

    static Settings none(String path) {
        return new Settings(path, null, ShellGate.DEFAULT_TIMEOUT.toSeconds(), false, false, null, null);
    }
}
