package dev.mangchi.pullrequest;

import static dev.mangchi.kit.models.Replies.accept;
import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.kit.models.Replies.id;
import static dev.mangchi.kit.models.Replies.issue;
import static dev.mangchi.kit.models.Replies.pass;
import static dev.mangchi.kit.models.Replies.review;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.Tools;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.github.Repo;
import dev.mangchi.kit.github.Workflow;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.service.ServiceProcess;
import dev.mangchi.loop.Step;
import dev.mangchi.text.Resources;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pull request experience from the packaged service, by signed webhooks. */
class PullRequestIT {
    private static final String AUTH = "src/auth.py";
    private static final String INJECTABLE = "f\"SELECT id FROM users WHERE email = '{email}'\"";
    private static final String BROKEN = "\"SELECT id FROM users WHERE email = ?\", email";
    private static final String SOUND = "\"SELECT id FROM users WHERE email = ?\", (email,)";

    private static FakeGitHub github;
    private static FakeModels models;
    private static ServiceProcess service;

    @BeforeAll
    static void start(@TempDir Path folder) {
        github = FakeGitHub.start();
        models = FakeModels.start(PullRequestIT::breakThenRepair);
        service = new ServiceProcess(github, models, folder).start();
    }

    @AfterAll
    static void stop() {
        service.close();
        models.close();
        github.close();
    }

    @BeforeEach
    void forgetEarlierCalls() {
        models.reset();
    }

    @ParameterizedTest
    @ValueSource(strings = {"every-push", "pull-requests-to-main"})
    void theExamplesOwnTestsRejectTheFirstFixAndPassItsRepair(String when) {
        Tools.requireFullSuite();
        models.answer(PullRequestIT::breakThenRepair);
        boolean onPush = when.equals("every-push");
        Repo repo = github.repo(
                "acme/" + when,
                Map.of(
                        "tests/test_auth.py",
                        Resources.text("demo/project/tests/test_auth.py"),
                        ".github/mangchi.yml",
                        "gate: {start-timeout: 3s}\n"));
        Workflow ci =
                repo.ci().workflow("ci.yml").command("tests", "python3", "-m", "unittest", "discover", "-s", "tests");
        if (onPush) {
            ci.onPush();
        } else {
            ci.onPullRequest("main");
        }
        Pull pull = repo.openPull("alice", "accounts", Map.of(AUTH, Resources.text("demo/project/" + AUTH)));
        repo.ci().awaitIdle();

        say(pull, "/mangchi src/auth.py --only-axes=security --gate");

        String branch = "mangchi/pr-1/src-auth-py";
        List<String> gated = repo.pushes().stream()
                .filter(push -> push.branch().equals(branch))
                .map(push -> repo.checks().on(push.after()).get(0).conclusion())
                .toList();
        assertThat(gated).containsExactly("failure", "success");
        assertThat(models.answered())
                .last()
                .extracting(Asked::prompt)
                .asString()
                .contains("ERROR: test_reset_token_works_once", "Incorrect number of bindings");
        assertThat(repo.commit(branch).parents()).containsExactly(pull.head());
        assertThat(repo.text(branch, AUTH)).contains(SOUND);
        assertThat(pull.reviews())
                .singleElement()
                .asString()
                .contains("Gate passed", "test_reset_token_works_once", "Only the whole commit was gated");
        assertThat(repo.pulls()).filteredOn(Pull::isOpen).containsExactly(pull);
        assertThat(repo.pulls().stream().anyMatch(Pull::isDraft)).isEqualTo(!onPush);
    }

    @Test
    void aDisputeIsFinishedByACommentAndTheButtonAppliesTheRest() {
        models.answer(Scripts.dispute());
        Repo repo = github.repo("acme/dispute", Map.of(Scripts.PATH, Scripts.BASE));
        Pull pull = repo.openPull("alice", "feature", Map.of(Scripts.PATH, Scripts.HEAD));

        say(pull, "/mangchi");
        assertThat(pull.reviews())
                .singleElement()
                .asString()
                .contains("Callers rely on the value", "No caller reads it.", "--dismiss " + Scripts.DISPUTED);

        say(pull, "/mangchi --continue --dismiss " + Scripts.DISPUTED);
        assertThat(pull.reviews()).hasSize(2).last().asString().contains("Converged");
        assertThat(pull.diffComments())
                .filteredOn(it -> it.body().contains("```suggestion"))
                .hasSize(1);
        assertThat(models.requests()).map(Asked::label).doesNotHaveDuplicates();

        repo.checks().named("mangchi / " + Scripts.PATH).get(1).click("alice", "Apply");
        service.awaitIdle();
        assertThat(repo.text(pull.head(), Scripts.PATH)).isEqualTo(Scripts.FIXED);

        pull.merge("alice");
        github.webhooks().awaitIdle();
        service.awaitIdle();
        assertThat(repo.branch(Stage.BRANCH)).isEmpty();
    }

    private static void say(Pull pull, String comment) {
        pull.comment("alice", comment);
        service.awaitIdle();
    }

    /** The first fix binds a string where a tuple is needed, which only running the tests shows. */
    private static String breakThenRepair(Asked asked) {
        if (asked.step() == Step.REVIEW) {
            return asked.round() == 1
                    ? review(asked.axis(), issue("auth.py:112", "An address with a quote in it changes the query."))
                    : pass(asked.axis());
        }
        return asked.round() == 1
                ? decisions(accept(id(1, asked.axis(), 1), INJECTABLE, BROKEN))
                : decisions(accept("R" + (asked.round() - 1) + ".gate#1", BROKEN, SOUND));
    }
}
