package dev.mangchi.action;

import static org.awaitility.Awaitility.await;

import dev.mangchi.kit.github.Delivery;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.github.Repo;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Fault;
import dev.mangchi.loop.Step;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** The shop, and jobs on its pull request. */
abstract class ActionCase {
    static final String COMMAND = "/mangchi " + Shop.PATH + " --only-axes=correctness";

    final Shop shop = Shop.open();
    final FakeGitHub github = shop.github();
    final FakeModels models = shop.models();
    final Repo repo = shop.repo();
    final Pull pull = shop.pull();
    final CountDownLatch editorMayAnswer = new CountDownLatch(1);

    @TempDir
    Path folder;

    @AfterEach
    void closeShop() {
        editorMayAnswer.countDown();
        shop.close();
    }

    Job job(Delivery event) {
        return new Job(shop, folder, event);
    }

    Job job(String comment) {
        return job(pull.comment("alice", comment).delivery());
    }

    /** The first review gets its answer, and the first call to the editor hangs. */
    void holdTheEditor() {
        models.fail(asked -> asked.step() == Step.EDIT, 1, Fault.holdUntil(editorMayAnswer));
    }

    void awaitTheEditor() {
        await().atMost(Duration.ofMinutes(1)).until(() -> models.requests().size() == 2);
    }

    long firstReviews() {
        return models.requests().stream()
                .filter(asked -> asked.step() == Step.REVIEW && asked.round() == 1)
                .count();
    }
}
