package dev.mangchi.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.loop.Model;
import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Prompt;
import dev.mangchi.loop.Reply;
import dev.mangchi.loop.Request;
import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A model behind the user's logged-in CLI. The program retries by itself, so a failed run is not repeated. */
final class CliModel implements Model {
    static final String INSTRUCTIONS = "instructions.md";

    /** Both programs print the reply more than once, escaped, and the model's thoughts too. */
    private static final int MOST_OUTPUT = 8 * Limits.REPLY_SIZE;

    /** A prompt that starts like a command of the program, such as {@code /cost}, never reaches the model. */
    private static final String OPENING = "Input:\n";

    private static final Pattern VERSION = Pattern.compile("\\d{1,6}\\.\\d{1,6}\\.\\d{1,6}");

    private final String name;
    private final VendorCli cli;
    private final Path program;
    private final Environment environment;
    private final Limits limits;
    private volatile boolean checked;

    CliModel(String kind, String id, VendorCli cli, Environment environment) {
        this.name = kind + ":" + id;
        this.cli = cli;
        this.environment = environment;
        this.limits = Limits.of(environment);
        VendorCli.Product product = cli.product();
        this.program = environment
                .program(product.program())
                .orElseThrow(() -> new RefusalException(kind + " needs " + product.program() + " on PATH: run `"
                        + product.install() + "`, then `" + product.logIn() + "`."));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean answersConcurrently() {
        return true;
    }

    @Override
    public Reply ask(Request request) throws ModelUnavailableException {
        try (ScratchFolder scratch = new ScratchFolder()) {
            Files.write(
                    scratch.path().resolve(INSTRUCTIONS),
                    request.prompt().instructions().getBytes(UTF_8));
            Run run = new Run(request, scratch.path());
            if (!checked) {
                run.checkVersion();
                cli.check(request, scratch.path(), run);
                checked = true;
            }
            return run.ask();
        } catch (IOException e) {
            throw new ModelUnavailableException(name + " could not be prepared (" + environment.quote(e.toString())
                    + "). Check that the temporary folder is writable.");
        }
    }

    private final class Run implements VendorCli.Launcher {
        private final Request request;
        private final Path folder;
        private final Answer answer = new Answer();

        Run(Request request, Path folder) {
            this.request = request;
            this.folder = folder;
        }

        void checkVersion() throws ModelUnavailableException {
            VendorCli.Product product = cli.product();
            Subprocess.Result result =
                    launch(new VendorCli.Invocation(List.of("--version"), environment.variables()), "");
            Matcher version = VERSION.matcher(result.output());
            if (result.status() != 0 || !version.find()) {
                throw failure("cannot tell its version" + result.lastWords(environment) + ". Run `" + product.install()
                        + "`");
            }
            if (Arrays.compare(numbers(version.group()), numbers(product.oldestVersion())) < 0) {
                throw failure("needs " + product.program() + " " + product.oldestVersion() + " or later, not "
                        + version.group() + ". Run `" + product.install() + "`");
            }
        }

        Reply ask() throws IOException, ModelUnavailableException {
            Prompt prompt = request.prompt();
            VendorCli.Reader reader = cli.reader(answer);
            Subprocess.Result result;
            try {
                result = launch(
                        cli.invocation(request, folder),
                        OPENING + prompt.context() + prompt.file() + prompt.task(),
                        line -> {
                            reader.read(Json.parseOrMissing(line));
                            return !answer.ending().involvesTools();
                        });
            } catch (ModelUnavailableException stopped) {
                throw new ModelUnavailableException(stopped.getMessage(), answer.soFar(request));
            }
            boolean unexplained = answer.ending() == Answer.Ending.NOT_YET || answer.ending() == Answer.Ending.COMPLETE;
            if (unexplained && (result.status() != 0 || !reader.error().isEmpty())) {
                throw failure(result, reader.error());
            }
            return answer.reply(name, request);
        }

        @Override
        public Subprocess.Result launch(VendorCli.Invocation invocation, String input)
                throws ModelUnavailableException {
            return launch(invocation, input, line -> true);
        }

        private Subprocess.Result launch(VendorCli.Invocation invocation, String input, Predicate<String> watcher)
                throws ModelUnavailableException {
            List<String> command = Stream.concat(Stream.of(program.toString()), invocation.arguments().stream())
                    .toList();
            return new Subprocess(name, command, invocation.variables(), folder)
                    .run(input, limits.total(), MOST_OUTPUT, watcher);
        }

        @Override
        public ModelUnavailableException failure(Subprocess.Result result, String error) {
            return failure(CliFailures.explain(cli.product(), result, error, environment));
        }

        @Override
        public ModelUnavailableException failure(String causeAndCure) {
            return new ModelUnavailableException(name + " " + causeAndCure + ".", answer.soFar(request));
        }
    }

    private static int[] numbers(String version) {
        return Stream.of(version.split("\\.")).mapToInt(Integer::parseInt).toArray();
    }
}
