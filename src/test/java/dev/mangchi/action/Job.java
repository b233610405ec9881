package dev.mangchi.action;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.Delivery;
import dev.mangchi.threads.Daemons;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** One job of the example workflow, run in this process. */
final class Job {
    final JobFolder folder;
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private Action action;
    private CompletableFuture<Ending> ending;

    Job(Shop shop, Path parent, Delivery event) {
        folder = JobFolder.create(parent, shop.github(), event);
        folder.environment().putAll(shop.addresses());
        shop.inputs().forEach(this::with);
        with("github_token", shop.token());
    }

    Job with(String input, String value) {
        folder.environment().put("INPUT_" + input.toUpperCase(Locale.ROOT), value);
        return this;
    }

    Job start() {
        action = new Action(folder.environment(), new PrintStream(log, true, UTF_8), Clock.systemUTC(), "1.2.3");
        ending = CompletableFuture.supplyAsync(action::run, Daemons.named("action"));
        return this;
    }

    Job finish() {
        ending.orTimeout(2, TimeUnit.MINUTES).join();
        return this;
    }

    Job run() {
        return start().finish();
    }

    Job cancel() {
        action.cancel();
        return finish();
    }

    /** Fails, showing the log, unless it ended so. */
    Job expect(Ending expected) {
        assertThat(ending.join()).as(log()).isEqualTo(expected);
        assertThat(output("status")).isEqualTo(expected.toString());
        return this;
    }

    String output(String name) {
        return folder.outputs().get(name);
    }

    String summary() {
        return folder.summary();
    }

    String log() {
        return log.toString(UTF_8);
    }
}
