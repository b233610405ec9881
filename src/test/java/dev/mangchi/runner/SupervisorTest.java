package dev.mangchi.runner;

import static dev.mangchi.kit.models.Replies.accept;
import static dev.mangchi.kit.models.Replies.agree;
import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.kit.models.Replies.issue;
import static dev.mangchi.kit.models.Replies.pass;
import static dev.mangchi.kit.models.Replies.reject;
import static dev.mangchi.kit.models.Replies.review;
import static dev.mangchi.kit.models.Replies.verifications;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.ScriptedModel;
import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Context;
import dev.mangchi.loop.GateResult;
import dev.mangchi.loop.Gating;
import dev.mangchi.loop.Loop;
import dev.mangchi.loop.Model;
import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Observer;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Prompt;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Reply;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Rulings;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.Step;
import dev.mangchi.loop.TerminationReason;
import dev.mangchi.loop.Transcript;
import dev.mangchi.loop.Transitions;
import dev.mangchi.loop.Usage;
import dev.mangchi.source.SourceFile;
import dev.mangchi.store.StateJson;
import dev.mangchi.threads.Daemons;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SupervisorTest {
    private final ScriptedModel script = new ScriptedModel(SupervisorTest::fixAndRejection);
    private final Map<String, String> transcripts = new TreeMap<>();
    private Usage usage = new Usage(100, 0, 0, 10, false);
    private Duration patience = Duration.ofMinutes(2);
    private Observer observer = Observer.NONE;
    private final Model model = new Model() {
        @Override
        public String name() {
            return "scripted";
        }

        @Override
        public boolean answersConcurrently() {
            return true;
        }

        @Override
        public Reply ask(Request request) throws ModelUnavailableException {
            return new Reply(script.ask(request).text(), usage);
        }
    };
    private final Models models = Models.of(model, model);
    private final Refinement start = Refinement.start(
            "a-py",
            SourceFile.read("a.py", "a = 1\r\nb = '한'\r\n".getBytes(UTF_8)),
            new Context(List.of(new Context.Piece(Context.Kind.GUIDANCE, "AGENTS.md", "Be brief.\n")), 1_000),
            Options.DEFAULT,
            models);
    private Refinement saved = start;
    private int workersStarted;

    private static String fixAndRejection(Asked asked) {
        return switch (asked.step()) {
            case REVIEW ->
                asked.round() == 1
                        ? review(asked.axis(), issue("a.py:1", "One."), issue("a.py:2", "Two."))
                        : pass(asked.axis());
            case EDIT ->
                decisions(accept("R1.correctness#1", "a = 1", "a = 2"), reject("R1.correctness#2", "a.py:2 is right."));
            case VERIFY -> verifications(agree("R1.correctness#2"));
        };
    }

    private interface Behaviour {
        void act(InputStream in, OutputStream out) throws Exception;
    }

    private Refinement supervise(Refinement refinement, Behaviour... workers) {
        return supervise(refinement, models, workers);
    }

    /** Each behaviour is for one worker, and no further worker starts. */
    private Refinement supervise(Refinement refinement, Models roles, Behaviour... workers) {
        Iterator<Behaviour> next = List.of(workers).iterator();
        Supervision.Starter starter = () -> {
            workersStarted++;
            if (!next.hasNext()) {
                throw new IOException("No engine.");
            }
            return process(next.next());
        };
        return new Supervision("podman", starter, patience, roles)
                .run(
                        refinement,
                        (state, files) -> {
                            saved = state;
                            files.forEach(file -> transcripts.put(file.name(), file.text()));
                        },
                        observer);
    }

    private static WorkerProcess process(Behaviour worker) throws IOException {
        Pipe down = Pipe.open();
        Pipe up = Pipe.open();
        Daemons.start("test", () -> {
            try (OutputStream out = Channels.newOutputStream(up.sink())) {
                worker.act(Channels.newInputStream(down.source()), out);
            } catch (Exception cutOff) {
                // The supervisor closes the pipes on a worker that it has given up.
            }
        });
        return new WorkerProcess() {
            @Override
            public InputStream output() {
                return Channels.newInputStream(up.source());
            }

            @Override
            public OutputStream input() {
                return Channels.newOutputStream(down.sink());
            }

            @Override
            public String whyItDied() {
                return "It died.";
            }

            @Override
            public void close() {
                assertThatCode(down.sink()::close).doesNotThrowAnyException();
                assertThatCode(up.source()::close).doesNotThrowAnyException();
            }
        };
    }

    /** An honest worker that dies as it is handed its {@code n}th reply. */
    private static Behaviour dyingAtReply(int n) {
        return (in, out) -> {
            JsonLines<ToWorker, FromWorker> service = new JsonLines<>(in, ToWorker.FORMAT, out, FromWorker.FORMAT);
            Pipe inner = Pipe.open();
            Daemons.start("test", () -> Worker.serve(Channels.newInputStream(inner.source()), out));
            try (OutputStream toWorker = Channels.newOutputStream(inner.sink())) {
                var worker = new JsonLines<>(in, FromWorker.FORMAT, toWorker, ToWorker.FORMAT);
                int replies = 0;
                for (ToWorker message = service.read().orElseThrow();
                        message.answer() == null || ++replies < n;
                        message = service.read().orElseThrow()) {
                    worker.write(message);
                }
            }
        };
    }

    /** A worker that says these things, and waits for the answer to each. */
    private static Behaviour saying(List<FromWorker> messages) {
        return (in, out) -> {
            JsonLines<ToWorker, FromWorker> service = new JsonLines<>(in, ToWorker.FORMAT, out, FromWorker.FORMAT);
            service.read();
            for (FromWorker message : messages) {
                service.write(message);
                service.read();
            }
        };
    }

    private static FromWorker asking(String task, String replyFile) {
        return new FromWorker(
                new FromWorker.Ask(
                        1,
                        new Request(Step.REVIEW, 1, Axis.CORRECTNESS, new Prompt("", "", "", task), "{}", replyFile)),
                null);
    }

    private static FromWorker saving(Refinement refinement, UnaryOperator<String> forgery, Transcript... files) {
        return new FromWorker(
                null,
                new FromWorker.Save(
                        forgery.apply(new String(StateJson.write(refinement), UTF_8)), null, List.of(files)));
    }

    private void assertInterrupted(Refinement result, String detail) {
        assertThat(result.terminationReason()).isEqualTo(TerminationReason.INTERRUPTED);
        assertThat(result.terminationDetail()).contains(detail);
        assertThat(result).isEqualTo(saved);
        assertThat(result.hasChanges()).isFalse();
    }

    @Test
    void aWorkerGivesWhatTheLocalLoopGives() {
        Map<String, String> local = new TreeMap<>();
        Refinement expected = new Loop(
                        models,
                        (next, files) -> files.forEach(file -> local.put(file.name(), file.text())),
                        Observer.NONE)
                .run(start);
        assertThat(expected.status()).isEqualTo(Status.CONVERGED);
        assertThat(supervise(start, Worker::serve)).isEqualTo(expected).isEqualTo(saved);
        assertThat(transcripts).isEqualTo(local);
    }

    @ParameterizedTest
    @CsvSource({"false, false, true", "true, false, false", "false, true, false"})
    void anHonestWorkerMayBeReplacedAfterEveryReply(boolean gated, boolean selfReview, boolean holdsAReview) {
        Models roles = selfReview ? Models.selfReviewing(model) : models;
        Options options = gated ? Options.DEFAULT.withGate(true) : Options.DEFAULT;
        saved = Refinement.start("a-py", start.original(), start.context(), options, roles);
        boolean held = false;
        while (saved.status() == Status.RUNNING) {
            int replies = saved.calls().size();
            observer = new Observer() {
                @Override
                public boolean pauseRequested() {
                    return saved.calls().size() > replies;
                }
            };
            saved = saved.awaitsGate()
                    ? Gating.record(saved, GateResult.passed("Green."))
                    : supervise(saved, roles, Worker::serve);
            held |= saved.cursor().earlyReview() != null;
        }

        assertThat(saved.status()).as(saved.terminationDetail()).isEqualTo(Status.CONVERGED);
        assertThat(script.requests()).map(Asked::label).doesNotHaveDuplicates();
        assertThat(held || !holdsAReview)
                .as("a review waited for the next worker")
                .isTrue();
    }

    @Test
    void theHostsOwnFailureIsThrownAndEndsTheWorker() {
        RuntimeException failure = new IllegalStateException("The task is lost.");
        Models failing = new ScriptedModel(asked -> {
                    throw failure;
                })
                .models();
        CompletableFuture<Boolean> ended = new CompletableFuture<>();

        assertThatThrownBy(() -> supervise(Transitions.cast(start, failing), failing, (in, out) -> {
                    Worker.serve(in, out);
                    ended.complete(true);
                }))
                .isSameAs(failure);

        assertThat(saved.status()).as("left for the next attempt").isEqualTo(Status.RUNNING);
        assertThat(ended).succeedsWithin(Duration.ofMinutes(1));
    }

    @Test
    void aPauseAndAStopReachTheWorker() {
        observer = new Observer() {
            @Override
            public boolean pauseRequested() {
                return script.requests().size() == 1;
            }
        };
        Refinement paused = supervise(start, Worker::serve);
        assertThat(paused.status()).isEqualTo(Status.RUNNING);
        observer = new Observer() {
            @Override
            public boolean stopRequested() {
                return true;
            }
        };
        assertThat(supervise(paused, Worker::serve).terminationReason()).isEqualTo(TerminationReason.USER_STOP);
        assertThat(script.requests()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aDeathCostsNoReply(int reply) {
        Refinement aborted = supervise(start, dyingAtReply(reply), Worker::serve);

        assertThat(workersStarted).isEqualTo(2);
        assertThat(aborted).isEqualTo(saved);
        if (!aborted.isFinished()) {
            assertThat(aborted.terminationDetail()).isEqualTo("It died.");
            supervise(Transitions.resume(aborted, Rulings.NONE), Worker::serve);
        }
        assertThat(script.requests()).map(Asked::label).doesNotHaveDuplicates();
        assertThat(saved).isEqualTo(new Loop(models, (next, files) -> {}, Observer.NONE).run(start));
    }

    @Test
    void theWorkerThatSavesWhatADeadOneLeftGoesNoFurther() {
        assertInterrupted(supervise(start, dyingAtReply(1), Worker::serve), "It died.");
        assertThat(saved.findings()).hasSize(2);
        assertThat(script.requests()).hasSize(1);
    }

    @Test
    void aReplyThatKillsTwoWorkersStaysOnRecordAndIsAskedForAgain() {
        Refinement aborted = supervise(start, dyingAtReply(1), dyingAtReply(1));
        assertInterrupted(aborted, "It died.");
        assertThat(workersStarted).isEqualTo(2);
        assertThat(aborted.usageByModel()).containsEntry("scripted", usage);
        assertThat(transcripts).containsKey("round-1.codex.invalid-1.txt");
        assertThat(supervise(Transitions.resume(aborted, Rulings.NONE), Worker::serve)
                        .status())
                .isEqualTo(Status.CONVERGED);
    }

    @Test
    void anEngineThatCannotBeRunGivesAnAbort() {
        assertInterrupted(supervise(start), "did not start, because podman could not be run");
    }

    @Test
    void aSilentWorkerIsGivenUp() {
        patience = Duration.ofSeconds(1);
        assertInterrupted(supervise(start, (in, out) -> in.readAllBytes()), "did not answer for 1 s");
    }

    @Test
    void anEndlessLineIsRefused() {
        assertInterrupted(supervise(start, (in, out) -> out.write(new byte[JsonLines.MOST_BYTES + 1])), "over 16 MB");
    }

    @Test
    void whatIsNotAMessageIsRefused() {
        assertInterrupted(supervise(start, (in, out) -> out.write("hello\n".getBytes(UTF_8))), "breaking a rule");
    }

    @Test
    void theNumberOfCallsIsBounded() {
        assertInterrupted(
                supervise(
                        start,
                        saying(Stream.generate(() -> asking("?", "round-1.codex.txt"))
                                .limit(100)
                                .toList())),
                "more model calls");
        assertThat(script.requests()).hasSize(WorkerRules.MOST_ASKS);
        assertThat(workersStarted).as("a rule breaker has no successor").isEqualTo(1);
    }

    @Test
    void theTokenBudgetHoldsThoughTheWorkerReportsNoUse() {
        usage = new Usage(200_000, 0, 0, 0, false);
        assertInterrupted(
                supervise(
                        start,
                        saying(Stream.generate(() -> asking("?", "round-1.codex.txt"))
                                .limit(9)
                                .toList())),
                "token budget");
        assertThat(script.requests()).hasSize(3);
    }

    static Stream<Arguments> forgeries() {
        SupervisorTest test = new SupervisorTest();
        Refinement start = test.start;
        Refinement finished = new Loop(test.models, (next, files) -> {}, Observer.NONE).run(start);
        return Stream.of(
                Arguments.of("left before", FromWorker.DONE),
                Arguments.of("token budget", asking("word ".repeat(500_000), "round-1.codex.txt")),
                Arguments.of("malformed request", asking("?", "../state.json")),
                Arguments.of("not a transcript", saving(start, json -> json, new Transcript("updated.py", "x"))),
                Arguments.of("does not hold together", saving(start, json -> json.replace("\"a.py\"", "\"b.py\""))),
                Arguments.of("settings", saving(start, json -> json.replace("\"a-py\"", "\"b-py\""))),
                Arguments.of("no model gave", saving(finished, json -> json)),
                Arguments.of(
                        "result of the gate",
                        saving(
                                start,
                                json -> json.replace("\"running\"", "\"converged\"")
                                        .replaceFirst("(\"termination_reason\" ?: ?)null", "$1\"gate_passed\""))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forgeries")
    void refuses(String reason, FromWorker message) {
        assertInterrupted(supervise(start, saying(List.of(message))), reason);
        assertThat(script.requests()).isEmpty();
        assertThat(transcripts).isEmpty();
    }
}
