package dev.mangchi.shellgate;

import dev.mangchi.loop.GateResult;
import dev.mangchi.source.Secrets;
import dev.mangchi.source.SourceFile;
import dev.mangchi.text.Plain;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks a shell command about a file's updated text. It is a scratch copy, not a sandbox: the command is the user's. */
public final class ShellGate {
    public static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(10);
    private static final int CANNOT_EXECUTE = 126;
    private static final int NOT_FOUND = 127;
    private static final String REWROTE =
            " It also changed its copy of the file, so it may have judged another text; that change is not in the result.";

    private final Path root;
    private final String command;
    private final Duration timeout;
    private final Map<String, String> environment;
    private final Map<SourceFile, ShellRun> onUntouched = new HashMap<>();

    /**
     * @param root the working tree, which is only read; the command runs at the root of its copy
     * @param environment the caller's own; keys and tokens are taken out of it
     */
    public ShellGate(Path root, String command, Duration timeout, Map<String, String> environment) {
        this.root = root;
        this.command = command;
        this.timeout = timeout;
        this.environment = environment;
    }

    /** After a failure the command runs once more, on the original. Cancelling gives no verdict. */
    public GateResult run(SourceFile original, SourceFile updated, BooleanSupplier cancelled) {
        try {
            ShellRun run = runOn(updated, cancelled);
            return switch (run.ending()) {
                case TIMED_OUT ->
                    GateResult.unavailable(quoted() + " did not end within " + limit()
                            + " and was stopped; give it a longer time limit, or use a quicker command.");
                case CANCELLED -> GateResult.unavailable(quoted() + " was stopped before it ended.");
                case EXITED ->
                    run.passed()
                            ? GateResult.passed(quoted() + " passed." + (run.rewroteFile() ? REWROTE : ""))
                            : failure(run, original.equals(updated) ? run : untouched(original, cancelled));
            };
        } catch (IOException | UncheckedIOException e) {
            return GateResult.unavailable(quoted() + " could not be run in a scratch copy: "
                    + Plain.line(String.valueOf(e.getMessage()), 300) + ".");
        }
    }

    private GateResult failure(ShellRun run, ShellRun untouched) {
        String output = run.output();
        if ((run.status() == NOT_FOUND || run.status() == CANNOT_EXECUTE) && untouched.status() == run.status()) {
            String lastLine = output.strip().lines().reduce("", (earlier, later) -> later);
            return GateResult.unavailable(quoted() + " could not be started (exit status " + run.status() + ": "
                    + Plain.line(lastLine, 200) + "); correct the command, which runs at the repository's root.");
        }
        String comparison = untouched.ending() != ShellRun.Ending.EXITED
                ? "On the untouched file it gave no verdict."
                : untouched.passed() ? "The untouched file passes." : "The untouched file fails too.";
        return GateResult.failed(quoted() + " failed with exit status " + run.status() + ". " + comparison, output);
    }

    private ShellRun untouched(SourceFile original, BooleanSupplier cancelled) throws IOException {
        ShellRun run = onUntouched.get(original);
        if (run == null) {
            run = runOn(original, cancelled);
            onUntouched.put(original, run);
        }
        return run;
    }

    private ShellRun runOn(SourceFile text, BooleanSupplier cancelled) throws IOException {
        Path realRoot = root.toRealPath();
        try (Scratch scratch = Scratch.create(realRoot)) {
            Path copy = scratch.tree();
            new TreeCopy(realRoot, scratch, realRoot.resolve(text.path())).copy();
            scratch.place(text);
            Map<String, String> variables = GateEnvironment.of(environment, realRoot, copy, text.path());
            ShellRun run = ShellRun.of(redirect(command, realRoot, copy), scratch, variables, timeout, cancelled);
            return new ShellRun(
                    run.ending(),
                    run.status(),
                    text.mask(Plain.text(run.output())).replace(copy + "/", "").replace(copy.toString(), "."),
                    !scratch.holds(text));
        }
    }

    /** Points absolute paths into the working tree at its copy; otherwise the command would judge the old text. */
    static String redirect(String text, Path root, Path copy) {
        String nameCharacter = "[\\p{L}\\p{N}._~+-]";
        return text.replaceAll(
                "(?<!" + nameCharacter + "|/)" + Pattern.quote(root.toString()) + "(?!" + nameCharacter + ")",
                Matcher.quoteReplacement(copy.toString()));
    }

    private String quoted() {
        return "The command '" + Plain.line(Secrets.mask(command), 120) + "'";
    }

    private String limit() {
        return timeout.toSeconds() >= 60 && timeout.toSecondsPart() == 0
                ? timeout.toMinutes() + " min"
                : timeout.toSeconds() + " s";
    }
}
