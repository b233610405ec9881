package dev.mangchi.app;

import static dev.mangchi.kit.service.Patience.await;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Repo;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Fault;
import dev.mangchi.kit.service.PostgresServer;
import dev.mangchi.kit.service.ServiceProcess;
import dev.mangchi.kit.service.Tables;
import dev.mangchi.loop.Step;
import dev.mangchi.sweep.Shop;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The App's sweeps, on real schedules. */
class ScheduledSweepIT {
    private static final String CONFIG = ".github/mangchi.yml";
    private static final String EVERY_MINUTE = "sweep: {schedule: '* * * * *'}";
    private static final String NEW_YEAR_IN_SEOUL = "sweep: {schedule: '0 0 1 1 *', timezone: Asia/Seoul}";

    @AutoClose
    private final FakeGitHub github = FakeGitHub.start();

    @AutoClose
    private final FakeModels models = FakeModels.start(Shop::answer);

    @TempDir
    Path folder;

    @Test
    void twoNodesFireEachSweepOnceFollowTheConfigurationAndOutliveAFailingRepository() {
        String database = PostgresServer.shared().newDatabase();
        Repo broken = repo("acme/broken", EVERY_MINUTE);
        Repo shop = repo("acme/shop", NEW_YEAR_IN_SEOUL);
        Repo unasked = repo("acme/unasked", "");
        repo("stranger/theirs", EVERY_MINUTE);
        github.fault(call -> call.isGit() && call.path().contains("/broken"))
                .always()
                .fail(500);
        try (ServiceProcess one = node("one", database).launch();
                ServiceProcess two = node("two", database).launch()) {
            one.awaitListening();
            two.awaitListening();
            github.webhooks().to(one.webhookUrl(), two.webhookUrl());
            await("the first schedule")
                    .until(() -> !logged("sweep of acme/shop is at \\d+-12-31T15:00:00Z", one, two)
                            .isEmpty());

            shop.commit("alice", "main", "Sweep often", Map.of(CONFIG, EVERY_MINUTE));
            await("a sweep").until(() -> !logged("Swept acme/shop", one, two).isEmpty());
            shop.commit("alice", "main", "Stop sweeping", Map.of(CONFIG, ""));
            await("no schedule")
                    .until(() ->
                            !logged("acme/shop is no longer swept", one, two).isEmpty());

            assertThat(logged("The sweep of acme/shop is due: \\S+", one, two))
                    .isNotEmpty()
                    .doesNotHaveDuplicates();
            await("the failing repository's turn")
                    .until(() ->
                            !logged("The sweep of acme/broken is due", one, two).isEmpty());
        }
        assertThat(models.requests()).map(Shop::nameIn).containsOnly("shop");
        assertThat(models.requests()).map(Asked::label).doesNotHaveDuplicates();
        assertThat(shop.pulls()).singleElement().matches(pull -> pull.reviews().size() == 1);
        assertThat(shop.issues()).hasSize(1);
        assertThat(broken.pulls()).isEmpty();
        assertThat(unasked.branches()).containsOnlyKeys("main");
        assertThat(github.calls()).noneMatch(call -> call.path().contains("stranger"));
    }

    @Test
    void itFollowsInstallationsAndMakesUpForWhatItMissedWhileDown() {
        Repo late = repo("acme/late", NEW_YEAR_IN_SEOUL);
        Repo dropped = repo("acme/dropped", NEW_YEAR_IN_SEOUL);
        try (ServiceProcess service = new ServiceProcess(github, models, folder)
                        .with("MANGCHI_DAILY_TOKENS", 1_000_000)
                        .start();
                Tables tables = service.tables()) {
            Repo added = repo("acme/added", NEW_YEAR_IN_SEOUL);
            awaitScheduled(tables, 3);
            added.installation().remove(added);
            awaitScheduled(tables, 2);

            service.kill();
            github.webhooks().to();
            dropped.installation().remove(dropped);
            makeDue(tables, late);
            service.start().awaitLog("Swept acme/late");
            awaitScheduled(tables, 1);
            assertThat(late.pulls()).hasSize(1);
            assertThat(tables.number("select count(*) from sweep_files")).isZero();

            late.rename("renamed");
            awaitKnown(tables, late);
            // As if that event had been lost: the next push tells.
            tables.execute("update repositories set name = 'acme/late'");
            late.commit("alice", "main", "Say more", Map.of("README.md", "Renamed.\n"));
            awaitKnown(tables, late);

            int paid = models.requests().size();
            tables.execute("update spending set tokens = 1000000");
            late.commit("alice", "main", "Add a limit", Map.of("late.py", Shop.faulty("late", 91)));
            makeDue(tables, late);
            await("the limit on the dashboard")
                    .until(() -> late.issues().get(0).body().contains("MANGCHI_DAILY_TOKENS"));
            assertThat(models.requests()).hasSize(paid);

            var installation = late.installation();
            installation.suspend();
            awaitScheduled(tables, 0);
            await("no task left for it")
                    .until(() -> tables.number("select count(*) from quick_tasks where installation <> 0") == 0);
            installation.unsuspend();
            awaitScheduled(tables, 1);
            installation.delete();
            awaitScheduled(tables, 0);
        }
    }

    @Test
    void killsInMidSweepDoubleNothingAndRefusedListingsAreLoggedOnce() {
        github.fault("GET", "^/app/(installations|hook/deliveries)$").always().fail(404);
        Repo shop = repo("acme/shop", "");
        try (ServiceProcess service = new ServiceProcess(github, models, folder).start();
                Tables tables = service.tables()) {
            shop.commit("alice", "main", "Sweep", Map.of(CONFIG, NEW_YEAR_IN_SEOUL));
            awaitScheduled(tables, 1);
            service.awaitQuiet();
            assertThat(service.log()).containsOnlyOnce("/hook/deliveries").containsOnlyOnce("/installations");

            models.fail(asked -> asked.step() == Step.EDIT, 1, Fault.STALL);
            makeDue(tables, shop);
            await("the editor").until(() -> models.requests().size() == 2);
            service.kill();
            service.launchAndKillAfter(call -> call.is("POST", "/pulls$"));
            service.launchAndKillAfter(call -> call.is("POST", "/issues$"));
            service.launch().awaitLog("Swept acme/shop");
        }

        assertThat(models.requests().subList(2, models.requests().size()))
                .map(Asked::label)
                .startsWith("edit 1 correctness")
                .doesNotContain("review 1 correctness")
                .doesNotHaveDuplicates();
        assertThat(shop.pulls()).singleElement().satisfies(pull -> {
            assertThat(pull.reviews()).hasSize(1);
            assertThat(shop.commit(pull.head()).parents()).containsExactly(shop.sha("main"));
            assertThat(shop.text(pull.head(), "shop.py")).isEqualTo(Shop.sound("shop", 90));
        });
        assertThat(shop.issues()).hasSize(1);
    }

    private Repo repo(String fullName, String config) {
        String name = fullName.substring(fullName.indexOf('/') + 1);
        return github.repo(fullName, Map.of(CONFIG, config, name + ".py", Shop.faulty(name, 90)));
    }

    private ServiceProcess node(String name, String database) {
        return new ServiceProcess(github, models, folder.resolve(name))
                .with("MANGCHI_DATABASE_URL", database)
                .with("MANGCHI_WORKERS", 1);
    }

    /** As if its time had come. */
    private static void makeDue(Tables tables, Repo repo) {
        tables.execute("update repositories set due_at = 0 where id = " + repo.id());
        tables.execute("update quick_tasks set woken = true where task_instance = '" + repo.id() + "'");
    }

    private static void awaitKnown(Tables tables, Repo repo) {
        await("the name " + repo.fullName())
                .until(() ->
                        tables.number("select count(*) from repositories where name = '" + repo.fullName() + "'") == 1);
    }

    private static void awaitScheduled(Tables tables, int repositories) {
        await(repositories + " schedules")
                .until(() -> tables.number("select count(cron) from repositories") == repositories);
    }

    private static List<String> logged(String pattern, ServiceProcess one, ServiceProcess two) {
        return Pattern.compile(pattern)
                .matcher(one.log() + two.log())
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
