package dev.mangchi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.loop.Models;
import dev.mangchi.loop.Refinement;
import dev.mangchi.model.ModelSetup;
import dev.mangchi.model.Prices;
import dev.mangchi.report.Commands;
import dev.mangchi.report.LastPass;
import dev.mangchi.report.TerminalFacts;
import dev.mangchi.report.TerminalReport;
import dev.mangchi.report.Trail;
import dev.mangchi.store.StateJson;
import dev.mangchi.text.Plain;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a run tells the user: notes on standard error, results on standard output and in files. */
final class Output {
    private final Terminal terminal;
    private final Prices prices;
    private final LastPass lastPass;
    private final boolean json;
    private final @Nullable SarifFile sarif;
    private boolean hasShownResult;

    /** Refuses a bad price table or SARIF path, so it is made before any model is asked. */
    Output(Terminal terminal, RunFlags flags) {
        this.terminal = terminal;
        prices = Prices.from(terminal.environment());
        lastPass = new LastPass(new ModelSetup(terminal.environment()).keys());
        json = flags.json;
        sarif = flags.sarif == null ? null : new SarifFile(terminal.directory(), flags.sarif, lastPass);
    }

    Prices prices() {
        return prices;
    }

    void announce(Models models) {
        note(
                models.selfReview()
                        ? "Self-review: " + models.editor().name() + " is both reviewer and editor."
                        : "Reviewer: " + models.reviewer().name() + ". Editor: "
                                + models.editor().name() + ".");
    }

    void note(String note) {
        terminal.err().println(lastPass.log(Plain.line(note)));
    }

    FolderWriter writer(FolderLock lock) {
        Commands commands = Commands.terminal("mangchi");
        return new FolderWriter(
                lock, (refinement, rounds) -> Trail.files(refinement, rounds, prices, commands, lastPass), this::note);
    }

    void result(Folder folder, Refinement refinement, Applying.Outcome applied) {
        if (json) {
            terminal.out().print(new String(StateJson.write(refinement), UTF_8));
            if (!applied.note().isEmpty()) {
                note(applied.note());
            }
        } else {
            TerminalFacts facts =
                    new TerminalFacts(commands(folder), typed(folder), applied.applied(), applied.note(), colour());
            terminal.out().print((hasShownResult ? "\n" : "") + TerminalReport.result(refinement, prices, facts));
        }
        hasShownResult = true;
        if (sarif != null) {
            sarif.add(refinement);
        }
    }

    /** How the user types this program; the launcher passes on how it was called. */
    String program() {
        return quoted(terminal.environment().getOrDefault("MANGCHI_PROGRAM", "mangchi"));
    }

    /** Commands that find the folder's slug from the user's working directory. */
    Commands commands(Folder folder) {
        if (Workspace.around(terminal.directory()).equals(folder.workspace())) {
            return Commands.terminal(program());
        }
        String program = terminal.environment().getOrDefault("MANGCHI_PROGRAM", "mangchi");
        String fromAnywhere = program.contains("/")
                ? terminal.directory().resolve(program).normalize().toString()
                : program;
        return Commands.terminal("cd " + quoted(folder.workspace().root().toString()) + " && " + quoted(fromAnywhere));
    }

    private String typed(Folder folder) {
        Path here = Workspace.real(terminal.directory());
        return (here.startsWith(folder.workspace().root()) ? here.relativize(folder.path()) : folder.path()).toString();
    }

    private boolean colour() {
        Map<String, String> environment = terminal.environment();
        return terminal.person().isWatching()
                && environment.getOrDefault("NO_COLOR", "").isEmpty()
                && !environment.getOrDefault("TERM", "dumb").equals("dumb");
    }

    private static String quoted(String word) {
        return Commands.terminal("").line(word).strip();
    }
}
