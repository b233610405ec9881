package dev.mangchi.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.Delivery;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.github.Repo;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Fault;
import dev.mangchi.kit.service.Patience;
import dev.mangchi.kit.service.ServiceProcess;
import dev.mangchi.kit.service.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A steady stream of deliveries to a busy service. Each is a comment; one that is a command must be answered. */
final class DeliveryLoad {
    static final int COMMENTS_PER_PULL = 10;

    private static final int GOAL_MILLIS = 100;
    private static final int LINES = 500;

    private DeliveryLoad() {}

    static List<Row> measure(Bench bench, int commandsPerPull) throws IOException, InterruptedException {
        int inFlight = bench.scale(50, 2);
        int seconds = bench.scale(60, 1);
        try (FakeGitHub github = Bench.github();
                FakeModels models = FakeModels.start(Workload::fixing);
                ServiceProcess service = Bench.service(github, models).with("MANGCHI_WORKERS", inFlight)) {
            List<Repo> repos = IntStream.range(0, inFlight)
                    .mapToObj(i -> github.repo("owner" + i % 10 + "/shop" + i, Workload.surroundings()))
                    .toList();
            List<Pull> refined = repos.stream()
                    .map(repo -> Workload.openPull(repo, "orders", LINES))
                    .toList();
            List<Pull> asked = IntStream.range(0, seconds * Sender.PER_SECOND / COMMENTS_PER_PULL)
                    .mapToObj(i -> Workload.openPull(repos.get(i % inFlight), "other-" + i, 20))
                    .toList();
            Sender sender = new Sender(comments(asked, commandsPerPull));
            // Slow enough that no refinement ends within the minute, and quick enough that all keep working.
            models.failAlways(call -> true, Fault.delay(Duration.ofSeconds(7)));
            service.start();
            refined.forEach(pull -> pull.comment("alice", Workload.COMMAND));
            Patience.await("the first calls").until(() -> models.requests().size() >= inFlight);

            Duration cpuBefore = processorTime(service);
            List<Sender.Sent> sent = sender.sendTo(service.webhookUrl());
            double cores = processorTime(service).minus(cpuBefore).toMillis() / (1000.0 * seconds);

            try (Tables tables = service.tables()) {
                assertThat(tables.number("select count(*) from work_tasks where picked and task_name = 'job'"))
                        .as("refinements still in flight")
                        .isEqualTo(inFlight);
            }
            models.clearFaults();
            service.awaitIdle();
            github.webhooks().awaitIdle();
            assertThat(refined).allMatch(pull -> pull.reviews().size() == 1);
            Sample latency = new Sample();
            sent.forEach(it -> latency.add(it.millis()));
            long refused = sent.stream().filter(it -> it.status() != 200).count();
            long lost = asked.stream()
                    .mapToLong(pull ->
                            Math.abs(commandsPerPull - (long) pull.botComments().size()))
                    .sum();
            double megabytes = peakMegabytes(service);
            return List.of(
                    new Row(
                            "100 deliveries a second for a minute, with 50 refinements in flight",
                            "%d of %,d not acknowledged; %d of %,d commands not answered once"
                                    .formatted(refused, sent.size(), lost, asked.size() * commandsPerPull),
                            "none lost",
                            refused + lost == 0),
                    new Row(
                            "Their acknowledgement",
                            "p99 %.0f ms (median %.0f, longest %.0f)"
                                    .formatted(latency.percentile(99), latency.median(), latency.most()),
                            "p99 under 100 ms",
                            latency.percentile(99) < GOAL_MILLIS),
                    Row.reported(
                            "The seconds in which one took longer",
                            slowSeconds(sent).toString()),
                    new Row(
                            "The service's peak resident memory",
                            "%.0f MB".formatted(megabytes),
                            "under 500 MB",
                            megabytes < 500),
                    Row.reported("The service's use of the processor meanwhile", "%.2f cores".formatted(cores)));
        }
    }

    /** Written while no webhook is set, so that they wait to be sent. */
    private static List<Delivery> comments(List<Pull> pulls, int commandsPerPull) {
        List<Delivery> deliveries = new ArrayList<>();
        for (int turn = 0; turn < COMMENTS_PER_PULL; turn++) {
            for (int i = 0; i < pulls.size(); i++) {
                boolean command = (turn + i) % COMMENTS_PER_PULL < commandsPerPull;
                String text = command ? "/mangchi help" : "This looks right to me.";
                deliveries.add(pulls.get(i).comment("alice", text).delivery());
            }
        }
        return deliveries;
    }

    private static List<Integer> slowSeconds(List<Sender.Sent> sent) {
        return IntStream.range(0, sent.size())
                .filter(i -> sent.get(i).millis() >= GOAL_MILLIS)
                .mapToObj(i -> i / Sender.PER_SECOND)
                .distinct()
                .toList();
    }

    private static Duration processorTime(ServiceProcess service) {
        return ProcessHandle.of(service.pid())
                .flatMap(process -> process.info().totalCpuDuration())
                .orElseThrow();
    }

    private static double peakMegabytes(ServiceProcess service) throws IOException {
        return Files.readAllLines(Path.of("/proc", String.valueOf(service.pid()), "status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .mapToDouble(Finished::megabytes)
                .findFirst()
                .orElseThrow();
    }
}
