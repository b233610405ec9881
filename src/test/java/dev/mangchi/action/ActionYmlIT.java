package dev.mangchi.action;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.Tools;
import dev.mangchi.kit.github.Review;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.text.Hashes;
import dev.mangchi.threads.Daemons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The steps of action.yml, from a copy outside the checkout, with the packaged jar as the release. */
class ActionYmlIT extends ActionCase {
    private final Releases releases = new Releases();
    private final Map<String, String> context =
            new HashMap<>(Map.of("github.action_repository", Releases.REPOSITORY, "github.action_ref", "v0"));
    private Path copy;
    private JobFolder job;

    @BeforeEach
    void copyTheAction() throws IOException {
        Tools.requireFullSuite();
        copy = folder.resolve("_actions/some one/mangchi");
        for (String file : List.of("action.yml", "pom.xml", "src/main/action/prepare.sh")) {
            Files.createDirectories(copy.resolve(file).getParent());
            Files.copy(Path.of(file), copy.resolve(file));
        }
        context.put("github.token", shop.token());
        shop.inputs().forEach((name, value) -> context.put("inputs." + name, value));
    }

    @AfterEach
    void stopReleases() {
        releases.close();
    }

    @Test
    void aCommentGetsItsCommitAndReviewFromTheRelease() throws Exception {
        publishRelease();
        context.put("inputs.path", "\"; touch injected; $(touch injected) '");
        context.put(
                "inputs.gate_command",
                "grep -q 'net + tax' src/price.py && test \"$(basename \"$JAVA_HOME\")\" = old-java");
        CompositeRun run = comment(COMMAND + " --gate\n\n$(touch injected) `touch injected`");
        // The job builds with Java 8, and the runner's image has a newer one.
        job.environment()
                .put(
                        "JAVA_HOME",
                        script("old-java/bin/java", "echo 'openjdk version \"1.8.0_402\"' >&2")
                                .getParent()
                                .getParent()
                                .toString());

        assertThat(run.run()).as(run.log()).isZero();
        assertThat(run.output("status")).isEqualTo("converged");
        assertThat(repo.commit(Shop.BRANCH).parents()).containsExactly(pull.head());
        assertThat(repo.text(run.output("commit"), Shop.PATH)).isEqualTo(Shop.FIXED);
        assertThat(pull.reviews()).extracting(Review::htmlUrl).containsExactly(run.output("review_url"));
        assertThat(Path.of(run.output("rationale_path"))).content().contains("net + tax");
        assertThat(Path.of(run.output("sarif_path"))).content().contains("2.1.0");
        assertThat(job.summary()).contains("gate passed");
        assertThat(run.log())
                .contains("checksum verified")
                .doesNotContain(FakeModels.OPENAI_KEY, context.get("github.token"));
        assertThat(run.log().lines()).allMatch(line -> line.startsWith("mangchi: "));
        assertThat(job.file("GITHUB_ENV") + job.file("GITHUB_PATH")).isEmpty();
        assertThat(Path.of(job.environment().get("GITHUB_WORKSPACE"))).isEmptyDirectory();
    }

    @Test
    void theRunnersSignalMakesTheJobSaveItsRecordAndOutputs() throws Exception {
        publishRelease();
        holdTheEditor();
        CompositeRun run = comment(COMMAND);
        FutureTask<Integer> status = new FutureTask<>(run::run);
        Daemons.start("action", status);
        awaitTheEditor();
        run.cancel();

        assertThat(status.get(1, TimeUnit.MINUTES)).isNotZero();
        assertThat(run.output("status")).as(run.log()).isEqualTo("aborted");
        assertThat(repo.text(Shop.RECORDS, Shop.RECORD + "state.json")).contains("interrupted");
        job("/mangchi --continue").run().expect(Ending.CONVERGED);
        assertThat(firstReviews()).isEqualTo(1);
    }

    @Test
    void anOrdinaryCommentEndsGreenWithoutADownload() throws Exception {
        CompositeRun run = comment("Looks good.");
        assertThat(run.run()).isZero();
        assertThat(run.output("status")).isEqualTo("ignored");
        assertThat(releases.requests).isEmpty();
    }

    @Test
    void aJarThatDoesNotMatchItsChecksumIsNotRun() throws Exception {
        releases.publish(Tools.jar(), "0".repeat(64), folder);
        CompositeRun run = comment(COMMAND);
        assertThat(run.run()).isEqualTo(2);
        assertThat(run.log()).contains("::error title=mangchi::", "does not match its checksum");
        assertThat(github.calls()).isEmpty();
    }

    /** A stand-in for Maven hands over the jar that Maven has just built. */
    @ParameterizedTest
    @ValueSource(strings = {"v0", "main"})
    void withoutAMatchingReleaseItBuildsACopyOfItsSourceWithoutKeys(String ref) throws Exception {
        if (!ref.equals("v0")) {
            publishRelease();
        }
        context.put("github.action_ref", ref);
        CompositeRun run = comment("/mangchi help");
        script(
                "bin/mvn",
                "test -f pom.xml && test -x \"$JAVA_HOME/bin/javac\" && env > \"$HOME/maven\" && mkdir target && cp '"
                        + Tools.jar() + "' target/mangchi.jar");

        assertThat(run.run()).as(run.log()).isZero();
        assertThat(run.output("status")).isEqualTo("answered");
        assertThat(job.root().resolve("home/maven"))
                .content()
                .doesNotContain(FakeModels.OPENAI_KEY, context.get("github.token"));
        assertThat(copy.resolve("target")).doesNotExist();
    }

    @Test
    void aFailedBuildShowsTheEndOfMavensLog() throws Exception {
        CompositeRun run = comment(COMMAND);
        assertThat(run.run()).isEqualTo(2);
        assertThat(run.log()).contains("maven: no network", "::error title=mangchi::mangchi's source did not build");
    }

    private CompositeRun comment(String text) throws IOException {
        job = JobFolder.create(folder, github, pull.comment("alice", text).delivery());
        job.environment().putAll(shop.addresses());
        job.environment().put("GITHUB_SERVER_URL", releases.url());
        job.environment().put("JAVA_HOME_17_X64", System.getProperty("java.home"));
        job.environment()
                .put(
                        "PATH",
                        script("bin/mvn", "echo no network; exit 1").getParent() + ":"
                                + job.environment().get("PATH"));
        return new CompositeRun(copy, job, context);
    }

    private void publishRelease() throws IOException {
        releases.publish(Tools.jar(), Hashes.sha256(Files.readAllBytes(Tools.jar())), folder);
    }

    private Path script(String name, String body) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, "#!/bin/sh\n" + body + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return file;
    }
}
