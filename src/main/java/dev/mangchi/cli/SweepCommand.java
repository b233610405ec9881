package dev.mangchi.cli;

import dev.mangchi.config.Config;
import dev.mangchi.context.Checkout;
import dev.mangchi.git.Entry;
import dev.mangchi.git.PastCommit;
import dev.mangchi.sweep.Eligibility;
import dev.mangchi.sweep.Ranking;
import dev.mangchi.sweep.Ranking.Ranked;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        sortOptions = false,
        description = "Rank this repository's files by risk, and refine the riskiest.",
        footer = "%nHere --dry-run prints the ranking.")
final class SweepCommand implements Subcommand {
    private static final int MOST_FILES = 50;
    private static final int MOST_CONFIG_BYTES = 1 << 20;

    @Option(names = "--max-files", paramLabel = "N", description = "How many files to refine (default 3).")
    private @Nullable Integer maxFiles;

    @Option(names = "--more", description = "Also take files that have not changed since the last sweep.")
    private boolean more;

    @Mixin
    private final RunFlags flags = new RunFlags();

    @Override
    public int run(Terminal terminal) {
        if (maxFiles != null && (maxFiles < 1 || maxFiles > MOST_FILES)) {
            throw new RefusalException("--max-files cannot be " + maxFiles + "; give 1 to " + MOST_FILES + ".");
        }
        if (flags.refine.hasRulings()) {
            throw new RefusalException(
                    "--accept and --dismiss rule on a paused refinement; use 'mangchi --continue SLUG'.");
        }
        Starting starting = new Starting(terminal, flags);
        Output output = new Output(terminal, flags);
        Workspace workspace = Workspace.around(terminal.directory());
        Checkout checkout = new Checkout(workspace.root());
        Config config = config(workspace, checkout);
        Eligibility eligibility = new Eligibility(checkout, config, flags.refine.force());
        Map<String, String> blobs = blobs(checkout, eligibility);
        String scope = Eligibility.scope(config);
        Optional<LastSweep> last =
                LastSweep.read(workspace).filter(found -> found.scope().equals(scope) && !more);
        List<PastCommit> history = GitLog.recent(workspace.root(), terminal.environment(), Ranking.COMMITS)
                .orElseGet(() -> {
                    output.note("'git log' gave no history, so the ranking goes by path and size alone.");
                    return List.of();
                });
        Ranking.Choice choice = new Ranking(
                        checkout, eligibility, history, new EarlierRefinements(workspace, output).since(last))
                .choose(blobs, maxFiles == null ? config.sweep().maxFiles() : maxFiles);

        if (flags.dryRun) {
            lines(choice, true).forEach(terminal.out()::println);
            return ExitStatus.OK;
        }
        lines(choice, false).forEach(terminal.err()::println);
        List<String> picked = choice.now().stream().map(Ranked::path).toList();
        return refine(workspace, new LastSweep(scope, picked, blobs), starting, output);
    }

    /** A file that is refused, or not reached before an interruption, waits for the next sweep. */
    private static int refine(Workspace workspace, LastSweep sweep, Starting starting, Output output) {
        sweep.write(workspace);
        Set<String> refusals = new HashSet<>();
        int worst = ExitStatus.OK;
        for (String path : sweep.waiting()) {
            try {
                worst = Math.max(
                        worst,
                        starting.run(List.of(workspace.root().resolve(path).toString())));
            } catch (RefusalException e) {
                worst = Math.max(worst, ExitStatus.REFUSED);
                if (refusals.add(e.getMessage())) {
                    output.note("mangchi: " + e.getMessage());
                }
            }
        }
        return worst;
    }

    private static Config config(Workspace workspace, Checkout checkout) {
        byte[] file = checkout.read(List.of(Config.PATH), MOST_CONFIG_BYTES).get(Config.PATH);
        if (file == null && Files.exists(workspace.root().resolve(Config.PATH))) {
            throw new RefusalException(Config.PATH + " cannot be read; make it an ordinary file of under 1 MB.");
        }
        return file == null ? Config.DEFAULT : Config.parse(file);
    }

    private static Map<String, String> blobs(Checkout checkout, Eligibility eligibility) {
        Map<String, String> blobs = new TreeMap<>();
        checkout.paths().stream()
                .filter(eligibility::covers)
                .forEach(path -> checkout.read(List.of(path), eligibility.mostBytes())
                        .forEach((same, bytes) -> blobs.put(path, Entry.idOf(bytes))));
        return blobs;
    }

    private static List<String> lines(Ranking.Choice choice, boolean withNext) {
        List<String> lines = new ArrayList<>();
        if (!choice.now().isEmpty()) {
            lines.add(withNext ? "A sweep would refine, riskiest first:" : "Sweeping, riskiest first:");
            choice.now().forEach(file -> lines.add(line(file)));
        } else if (choice.next().isEmpty()) {
            lines.add("Nothing to sweep: no code file of 80 to 2,000 lines is left that has not been refined.");
        } else {
            lines.add(
                    "Nothing to sweep: no eligible file has changed since the last sweep. --more takes the next ones.");
        }
        if (withNext && !choice.next().isEmpty()) {
            lines.add("Next:");
            choice.next().forEach(file -> lines.add(line(file)));
        }
        return lines;
    }

    private static String line(Ranked file) {
        return String.format(
                Locale.ROOT,
                "%6.1f  %s (%s)",
                file.risk().score(),
                Plain.line(file.path()),
                file.risk().reasons());
    }
}
