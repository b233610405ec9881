package dev.mangchi.cli;

import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mangchi FILE...}, {@code --continue} and {@code --stop}. */
final class RefineCommand implements Subcommand {
    @Parameters(paramLabel = "FILE", description = "The files to refine, one after another.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--continue",
            paramLabel = "SLUG",
            arity = "0..1",
            description = "Resume an aborted or interrupted refinement.")
    private @Nullable String resume;

    @Option(
            names = "--stop",
            paramLabel = "SLUG",
            arity = "0..1",
            description = "End a refinement, also one that another process is running.")
    private @Nullable String stop;

    @Mixin
    private final RunFlags flags = new RunFlags();

    @Override
    public int run(Terminal terminal) {
        if (resume != null && stop != null) {
            throw new RefusalException("--continue and --stop contradict each other; keep one of them.");
        }
        if (resume != null) {
            return Resuming.run(terminal, flags, only("--continue", resume));
        }
        if (flags.refine.hasRulings()) {
            throw new RefusalException("--accept and --dismiss rule on a paused refinement; add --continue SLUG.");
        }
        if (stop != null) {
            return Stopping.run(terminal, flags, only("--stop", stop));
        }
        if (files.isEmpty()) {
            // A bare --apply has taken the file's name for its value, which is the fault to name.
            flags.refine.appliesToOriginal();
            throw new RefusalException("No file is named; write 'mangchi FILE', or see mangchi --help.");
        }
        return new Starting(terminal, flags).run(files);
    }

    /** The slug may stand anywhere on the line; empty if there is none. */
    private String only(String flag, String value) {
        List<String> named = new ArrayList<>(files);
        if (!value.isEmpty()) {
            named.add(value);
        }
        if (named.size() > 1) {
            throw new RefusalException(flag + " takes one refinement; run it once for each.");
        }
        return named.isEmpty() ? "" : named.get(0);
    }
}
