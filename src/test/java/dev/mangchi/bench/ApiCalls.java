package dev.mangchi.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.Call;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.service.Patience;
import dev.mangchi.kit.service.ServiceProcess;
import java.io.IOException;
import java.util.List;

/** What GitHub is asked between a comment and the end of its refinement. */
final class ApiCalls {
    private ApiCalls() {}

    static List<Row> measure(Bench bench) throws IOException {
        try (FakeGitHub github = Bench.github();
                FakeModels models = FakeModels.start(Workload::fixing);
                ServiceProcess service = Bench.service(github, models)) {
            Pull pull = Workload.openPull(
                    github.repo("acme/shop", Workload.surroundings()), "orders", bench.scale(2000, 200));
            service.start();
            Patience.await("the calls of the start")
                    .until(() -> !github.calls("GET", "/deliveries").isEmpty());
            service.awaitQuiet();
            github.forgetCalls();

            pull.comment("alice", Workload.COMMAND);
            service.awaitIdle();

            github.webhooks().awaitIdle();
            assertThat(pull.reviews()).as(service.log()).hasSize(1);
            assertThat(models.answered()).map(Asked::label).hasSize(Workload.CALLS);
            long git = github.calls().stream().filter(Call::isGit).count();
            long api = github.calls().size() - git;
            return List.of(
                    new Row("GitHub API calls for five ungated rounds", String.valueOf(api), "at most 25", api <= 25),
                    Row.reported("Git requests besides", String.valueOf(git)));
        }
    }
}
