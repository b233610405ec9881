package dev.mangchi.checks;

import dev.mangchi.config.Config;
import dev.mangchi.git.Change;
import dev.mangchi.git.OwnCommit;
import dev.mangchi.git.Remote;
import dev.mangchi.github.OnFakeGitHub;
import dev.mangchi.github.Repo;
import dev.mangchi.kit.github.Checkout;
import dev.mangchi.kit.github.Outcome;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.loop.GateResult;
import dev.mangchi.store.VersionedJson;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Drives the gate as a host does: it stores the watch between polls, and comes back when told to. */
abstract class GateCase extends OnFakeGitHub {
    static final String SIDE = "mangchi/pr-1/src-a-py";
    private static final VersionedJson<Watch> STORED = new VersionedJson<>("watch.json", 1, Watch.class);

    Repo acting = repo;

    static Outcome test(Checkout checkout) {
        return checkout.text("src/a.py").contains("broken")
                ? Outcome.failure("collected 2 items\nAssertionError: 1 != 2")
                        .withAnnotation("src/a.py", 1, "wrong sum")
                : Outcome.success();
    }

    ChecksGate gate() {
        return new ChecksGate(acting, clock);
    }

    Pull openPull() {
        Pull pull = shop.openPull("alice", "feature", Map.of("src/a.py", "new\n"));
        shop.ci().awaitIdle();
        return pull;
    }

    GatePlan plan(Pull pull, String settings, String... names) {
        return gate().plan(
                        acting.pulls().get(pull.number()),
                        List.of(names),
                        Config.parse(bytes("gate: {" + settings + "}")).gate());
    }

    Watch suggest(GatePlan plan, String text) {
        var change = new Change(Map.of("src/a.py", bytes(text)), words("Fix"), clock.instant());
        String commit = new Remote(acting)
                .branches()
                .suggest(SIDE, OwnCommit.headOf(acting.pulls().get(1), plan.head()), change);
        return gate().start(plan, SIDE, commit);
    }

    /** One poll that must not be the last. */
    Watch stillWaiting(Watch watch) {
        return later((Poll.Waiting) gate().poll(watch));
    }

    GateResult finish(Watch first) {
        return finish(first, Supplier::get);
    }

    GateResult finish(Watch first, Function<Supplier<Poll>, Poll> attempt) {
        Watch[] watch = {first};
        while (true) {
            shop.ci().awaitIdle();
            Poll poll = attempt.apply(() -> gate().poll(watch[0]));
            if (poll instanceof Poll.Done done) {
                return done.result();
            }
            watch[0] = later((Poll.Waiting) poll);
        }
    }

    List<Pull> drafts() {
        return shop.pulls().stream().filter(pull -> pull.branch().equals(SIDE)).toList();
    }

    private Watch later(Poll.Waiting waiting) {
        clock.set(waiting.at());
        return STORED.read(STORED.write(waiting.watch()));
    }
}
