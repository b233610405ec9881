package dev.mangchi.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Fetch;
import dev.mangchi.kit.github.History;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.github.Repo;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.kit.service.ServiceProcess;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;

/** The wait from a comment to the first model call, in a large repository and in a small one. */
final class LargeRepository {
    private static final int WARM_UPS = 2;

    private final FakeModels models;
    private final ServiceProcess service;

    /** The bytes are those of the packs that were fetched before that call. */
    private record Wait(double seconds, long bytes) {}

    private LargeRepository(FakeModels models, ServiceProcess service) {
        this.models = models;
        this.service = service;
    }

    static List<Row> measure(Bench bench) throws IOException {
        try (FakeGitHub github = Bench.github();
                FakeModels models = FakeModels.start();
                ServiceProcess service = Bench.service(github, models)) {
            Repo small = repository(github, "acme/small", 100, 1);
            Repo large = repository(github, "acme/large", bench.scale(50_000, 2_000), bench.scale(10_000, 100));
            LargeRepository trials = new LargeRepository(models, service.start());
            Sample inSmall = new Sample();
            Sample inLarge = new Sample();
            String fetched = "";
            for (int i = -WARM_UPS; i < bench.scale(9, 1); i++) {
                Wait shorter = trials.comment(small);
                Wait longer = trials.comment(large);
                if (i >= 0) {
                    inSmall.add(shorter.seconds());
                    inLarge.add(longer.seconds());
                    fetched = "%,d kB against %,d kB".formatted(longer.bytes() / 1000, shorter.bytes() / 1000);
                }
            }
            github.webhooks().awaitIdle();
            double ratio = inLarge.median() / inSmall.median();
            return List.of(
                    new Row(
                            "Comment to first model call: 50,000 files and 10,000 commits, against 100 files",
                            "%.0f ms against %.0f ms: %.1f times"
                                    .formatted(1000 * inLarge.median(), 1000 * inSmall.median(), ratio),
                            "at most 3 times",
                            ratio <= 3),
                    Row.reported("Fetched through Git until then", fetched));
        }
    }

    private static Repo repository(FakeGitHub github, String name, int size, int commits) {
        Map<String, String> files = new HashMap<>(Workload.surroundings());
        files.put("VERSION", "0\n");
        for (int n = 0; files.size() < size; n++) {
            files.put("src/area%d/part%d/module%d.py".formatted(n / 1000, n / 25 % 40, n), "NUMBER = " + n + "\n");
        }
        Repo repo = github.repo(name, files);
        History.extend(repo, "VERSION", commits - 1);
        return repo;
    }

    /** On a new pull request each time. */
    private Wait comment(Repo repo) {
        Pull pull = Workload.openPull(repo, "change-" + repo.pulls().size(), 200);
        long fetchedBefore = fetched(repo);
        AtomicReference<Wait> first = new AtomicReference<>();
        long start = System.nanoTime();
        models.answer(asked -> {
            first.compareAndSet(null, new Wait(Sample.secondsSince(start), fetched(repo) - fetchedBefore));
            assertThat(asked.prompt()).contains("tests: tests/test_orders.py", "import: src/shop/rates.py");
            return Replies.pass(asked.axis());
        });
        pull.comment("alice", "/mangchi " + Workload.PATH);
        service.awaitIdle();
        assertThat(pull.reviews()).as(service.log()).hasSize(1);
        return first.get();
    }

    private static long fetched(Repo repo) {
        return repo.fetches().stream().mapToLong(Fetch::bytes).sum();
    }
}
