package dev.mangchi.app;

import static dev.mangchi.kit.service.Patience.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.kit.Tools;
import dev.mangchi.kit.github.Call;
import dev.mangchi.kit.github.Comment;
import dev.mangchi.kit.github.Delivery;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Fault;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.github.Repo;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.kit.service.AuthPull;
import dev.mangchi.kit.service.Ports;
import dev.mangchi.kit.service.ServiceProcess;
import dev.mangchi.kit.service.Tables;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main job, through a copy of the packaged jar in an otherwise empty folder. */
class ServeIT {
    /** Quarkus would expand this one, were it passed as configuration. */
    private static final String SECRET = "made-up ${secret}, with\\signs";

    @AutoClose
    private static final FakeGitHub GITHUB = FakeGitHub.start();

    @AutoClose
    private static final FakeModels MODELS = FakeModels.start();

    @AutoClose
    private static ServiceProcess service;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        service = new ServiceProcess(GITHUB, MODELS, folder)
                .fromJar(Files.copy(Tools.jar(), folder.resolve("mangchi.jar")))
                .with("MANGCHI_WEBHOOK_SECRET", SECRET)
                .with("MANGCHI_PRIVATE_KEY", GITHUB.app().privateKey().replace("\n", "\\n"))
                // Loopback is exempt, so nothing is sent there.
                .with("HTTP_PROXY", "127.0.0.1:" + Ports.free())
                .start();
    }

    @BeforeEach
    void reset() {
        GITHUB.webhooks().signWith(SECRET);
        GITHUB.forgetCalls();
        MODELS.reset();
        MODELS.answer(AuthPull::answer);
    }

    @AfterEach
    void theLogHoldsNoSecretAndNoRoundWithoutItsJob() {
        assertThat(service.log())
                .doesNotContain(
                        "INFO  Round", SECRET, FakeModels.OPENAI_KEY, FakeModels.ANTHROPIC_KEY, "ghs_", "PRIVATE KEY");
    }

    @Test
    void aCommentBecomesOneCommitOneReviewAndARecord() {
        AuthPull auth = openQuietly("acme/main-job");
        double rounds = service.metric("mangchi_rounds_total");
        double converged = service.metric("mangchi_refinements_total", "status=\"converged\"");

        Comment command = auth.command();
        service.awaitIdle();

        assertThat(command.delivery().status()).isEqualTo(200);
        assertThat(command.reactions()).contains("eyes");
        auth.assertDelivered();
        assertThat(auth.paidCalls(MODELS)).containsExactlyInAnyOrderElementsOf(AuthPull.CALLS);
        assertThat(GITHUB.calls()).filteredOn(call -> !call.isGit()).hasSizeLessThanOrEqualTo(25);
        assertThat(service.metric("mangchi_rounds_total")).isEqualTo(rounds + 2);
        assertThat(service.metric("mangchi_refinements_total", "status=\"converged\""))
                .isEqualTo(converged + 1);
        assertThat(service.metric("mangchi_tokens_total", "step=\"edit\"", "direction=\"output\""))
                .isPositive();
        assertThat(service.log())
                .containsPattern("(?s)acme/main-job#\\d+: started job (\\w+)\\..*\\[job \\1] Round 1, security: edit"
                        + ".*\\[job \\1] Ended: converged");
    }

    @Test
    void aWrongOrMissingSignatureStartsNothing() {
        AuthPull auth = openQuietly("acme/forged");
        GITHUB.webhooks().signWith("a guess");

        Delivery forged = auth.command().delivery();

        assertThat(forged.status()).isEqualTo(400);
        assertThat(post(forged, "")).isEqualTo(400);
        service.awaitIdle();
        assertThat(GITHUB.calls()).noneMatch(auth::owns);
        assertThat(MODELS.requests()).isEmpty();
    }

    @Test
    void aReaderABotAndAStrangersRepositoryCauseNoModelCall() {
        AuthPull auth = AuthPull.open(GITHUB, "acme/guarded");
        auth.repo().permit("bob", "read").permit("helper[bot]", "write");
        AuthPull strangers = AuthPull.open(GITHUB, "stranger/shop");

        List<Comment> commands = List.of(
                auth.pull().comment("bob", AuthPull.COMMAND),
                auth.pull().comment("helper[bot]", AuthPull.COMMAND),
                strangers.command());
        service.awaitIdle();

        assertThat(commands).allMatch(command -> command.delivery().status() == 200);
        assertThat(MODELS.requests()).isEmpty();
        assertThat(auth.repo().branches()).containsOnlyKeys("main", "sign-in");
        assertThat(GITHUB.calls()).noneMatch(strangers::owns);
        assertThat(service.log()).containsPattern("Not serving stranger/shop#\\d+\\. .*MANGCHI_ALLOWED_OWNERS");
    }

    @Test
    void aDeliveryOrACommentSeenTwiceRunsOnce() {
        AuthPull auth = AuthPull.open(GITHUB, "acme/twice");
        double duplicates = service.metric("mangchi_deliveries_total", "duplicate");
        Delivery delivery = auth.command().delivery();
        GITHUB.webhooks().send(delivery);
        service.awaitIdle();

        assertThat(post(delivery, delivery.signature(SECRET))).isEqualTo(200);
        service.awaitIdle();

        auth.assertDelivered();
        assertThat(auth.paidCalls(MODELS)).hasSameSizeAs(AuthPull.CALLS);
        assertThat(auth.pull().botComments()).isEmpty();
        assertThat(service.metric("mangchi_deliveries_total", "duplicate")).isEqualTo(duplicates + 2);
    }

    /** quarkus-github-app does not document that its CDI event comes before its answer. */
    @Test
    void aDeliveryThatCannotBeStoredIsNotAcknowledged() {
        AuthPull auth = AuthPull.open(GITHUB, "acme/unstored");
        try (Tables tables = service.tables()) {
            tables.execute("create trigger full before insert on quick_tasks begin select raise(abort, 'full'); end");
            Delivery delivery = auth.command().delivery();
            tables.execute("drop trigger full");
            assertThat(delivery.status()).isEqualTo(500);

            assertThat(GITHUB.webhooks().send(delivery).status()).isEqualTo(200);
        }
        service.awaitIdle();
        auth.assertDelivered();
    }

    @Test
    void aPayloadOfNearly25MegabytesIsTaken() {
        AuthPull auth = AuthPull.open(GITHUB, "acme/large");

        GITHUB.webhooks().lose(any -> true);
        Delivery delivery = auth.command().delivery();
        GITHUB.webhooks().lose(any -> false);
        ArrayNode padding = ((ObjectNode) delivery.payload()).putArray("padding");
        Collections.nCopies(2490, "x".repeat(10_000)).forEach(padding::add);

        assertThat(GITHUB.webhooks().send(delivery).status()).isEqualTo(200);
        service.awaitIdle();
        auth.assertDelivered();
    }

    @Test
    void aRealModuleDiffersByTheEditAlone() throws IOException {
        Tools.requireFullSuite();
        Path module = pythonModule();
        String text = Files.readString(module);
        List<String> lines = text.lines().toList();
        int index = IntStream.range(lines.size() / 2, lines.size())
                .filter(i -> lines.get(i).matches(" +return \\w+") && Collections.frequency(lines, lines.get(i)) == 1)
                .filter(i -> text.indexOf(lines.get(i)) == text.lastIndexOf(lines.get(i)))
                .findFirst()
                .orElseThrow();
        String old = lines.get(index);
        String replacement = old + " or None";
        MODELS.answer(Replies.oneFix("module.py:" + (index + 1), old, replacement));
        Repo repo = GITHUB.repo("acme/library", Map.of("README.md", "# Library\n"));
        Pull pull = repo.openPull("alice", "vendor", Map.of("lib/module.py", text));

        pull.comment("alice", "/mangchi lib/module.py");
        service.awaitIdle();

        assertThat(lines).hasSizeGreaterThan(1000);
        assertThat(pull.reviews()).hasSize(1);
        assertThat(repo.bytes("mangchi/pr-" + pull.number() + "/lib-module-py", "lib/module.py"))
                .isEqualTo(text.replace(old, replacement).getBytes(UTF_8));
    }

    private static Path pythonModule() throws IOException {
        try (Stream<Path> libraries = Files.list(Path.of("/usr/lib"))) {
            return libraries
                    .map(library -> library.resolve("configparser.py"))
                    .filter(Files::exists)
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("Debian's python3 is not installed"));
        }
    }

    @Test
    void aTokenThatExpiresInMidRunIsReplaced() {
        AuthPull auth = AuthPull.open(GITHUB, "acme/expiry");
        MODELS.answer(asked -> {
            GITHUB.tokens().expireAll();
            return AuthPull.answer(asked);
        });

        auth.command();
        service.awaitIdle();

        auth.assertDelivered();
        assertThat(GITHUB.calls()).map(Call::status).contains(401);
    }

    @Test
    void aJobThatKeepsFailingEndsWithAMessage() {
        AuthPull auth = AuthPull.open(GITHUB, "acme/failing");
        Fault refusal =
                GITHUB.fault("POST", "failing/pulls/\\d+/reviews$").always().fail(400, "Not today");

        auth.command();
        service.awaitIdle();
        refusal.cancel();

        assertThat(auth.pull().botComments())
                .singleElement()
                .satisfies(message -> assertThat(message.body()).contains("Not today"));
        assertThat(service.log()).containsPattern("Ended: converged .*Not today");
        assertThat(auth.paidCalls(MODELS)).hasSameSizeAs(AuthPull.CALLS);
    }

    @Test
    void saysWhatItIsAndHowItIs() {
        assertThat(service.get("/").body()).contains("<code>/mangchi help</code>");
        await("readiness").until(() -> service.get("/q/health/ready").statusCode() == 200);
        assertThat(service.get("/q/health/live").statusCode()).isEqualTo(200);
        assertThat(service.get("/q/health").body()).contains("\"queue\"");
        assertThat(service.metric("mangchi_queue_tasks", "lane=\"work\"", "state=\"running\""))
                .isZero();
        assertThat(service.log()).contains("Runner: local", "Database: SQLite", "serving the repositories of acme");
    }

    /** Leaves out of the calls what the service reads when it hears of a new repository or pull request. */
    private static AuthPull openQuietly(String repository) {
        AuthPull auth = AuthPull.open(GITHUB, repository);
        GITHUB.webhooks().awaitIdle();
        service.awaitQuiet();
        GITHUB.forgetCalls();
        return auth;
    }

    /** The same payload as a new delivery. */
    private static int post(Delivery delivery, String signature) {
        return ServiceProcess.send(HttpRequest.newBuilder(URI.create(service.webhookUrl()))
                        .header("Content-Type", "application/json")
                        .header("X-GitHub-Event", delivery.event())
                        .header("X-GitHub-Delivery", "another-" + delivery.guid())
                        .header("X-Hub-Signature-256", signature)
                        .POST(HttpRequest.BodyPublishers.ofByteArray(delivery.body())))
                .statusCode();
    }
}
