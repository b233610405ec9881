package dev.mangchi.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Reply;
import dev.mangchi.loop.Usage;
import dev.mangchi.threads.Daemons;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** One run of a program, bounded in time and output. Each pipe has a thread, so none can block another. */
final class Subprocess {
    private static final int KEPT_ERROR_BYTES = 8192;
    private static final int PIPE_GRACE_MILLIS = 5000;

    record Result(int status, String output, String errors) {
        /** The end of the standard error, as a clause to append to a sentence. */
        String lastWords(Environment environment) {
            List<String> lines = errors.lines().filter(line -> !line.isBlank()).toList();
            String last = String.join(" ", lines.subList(Math.max(0, lines.size() - 3), lines.size()));
            return last.isEmpty() ? "" : " (" + environment.quote(last) + ")";
        }
    }

    private final String name;
    private final ProcessBuilder builder;
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private volatile String errors = "";
    private volatile boolean overflowed;

    Subprocess(String name, List<String> command, Map<String, String> variables, Path directory) {
        this.name = name;
        builder = new ProcessBuilder(command).directory(directory.toFile());
        builder.environment().clear();
        builder.environment().putAll(variables);
    }

    /** The watcher sees each line of output as it comes, and ends the program by returning false. */
    Result run(String input, Duration limit, int mostBytes, Predicate<String> watcher)
            throws ModelUnavailableException {
        try (ProcessTree tree = ProcessTree.start(builder)) {
            Process process = tree.root();
            pipe(() -> write(process, input));
            Thread errorReader = pipe(() -> readErrors(process));
            Thread outputReader = pipe(() -> readOutput(tree, mostBytes, watcher));
            if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
                throw failure("did not finish in " + Limits.inWords(limit) + "; try again, or " + Limits.MORE_TIME);
            }
            if (tree.endedByShutdown()) {
                throw new InterruptedException();
            }
            // A child that the program left running may hold the pipes open for ever.
            outputReader.join(PIPE_GRACE_MILLIS);
            errorReader.join(process.exitValue() == 0 ? 1 : PIPE_GRACE_MILLIS);
            if (overflowed) {
                throw failure("printed over " + (mostBytes >> 20) + " MB; check that it prints only the reply");
            }
            return new Result(process.exitValue(), output.toString(UTF_8), errors);
        } catch (IOException e) {
            throw failure("could not be started; check that it and its interpreter are installed");
        } catch (InterruptedException e) {
            throw Interruptions.cancelled(name);
        }
    }

    private ModelUnavailableException failure(String what) {
        return new ModelUnavailableException(
                name + " " + what + ".", new Reply(overflowed ? "" : output.toString(UTF_8), Usage.NONE));
    }

    private static void write(Process process, String input) throws IOException {
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
    }

    private void readErrors(Process process) throws IOException {
        try (InputStream in = process.getErrorStream()) {
            byte[] buffer = new byte[KEPT_ERROR_BYTES];
            for (int read; (read = in.read(buffer)) >= 0; ) {
                String earlier = errors;
                errors = earlier.substring(Math.max(0, earlier.length() - KEPT_ERROR_BYTES))
                        + new String(buffer, 0, read, UTF_8);
            }
        }
    }

    private void readOutput(ProcessTree tree, int mostBytes, Predicate<String> watcher) throws IOException {
        try (InputStream in = tree.root().getInputStream()) {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            for (int next; (next = in.read()) >= 0; ) {
                output.write(next);
                line.write(next);
                overflowed = output.size() > mostBytes;
                if (overflowed || (next == '\n' && !watcher.test(line.toString(UTF_8)))) {
                    tree.close();
                    return;
                }
                if (next == '\n') {
                    line.reset();
                }
            }
        }
    }

    private interface Transfer {
        void run() throws IOException;
    }

    private static Thread pipe(Transfer transfer) {
        return Daemons.start("model-pipe", () -> {
            try {
                transfer.run();
            } catch (IOException closedByTheProgram) {
                // Its exit status tells whether that was a failure.
            }
        });
    }
}
