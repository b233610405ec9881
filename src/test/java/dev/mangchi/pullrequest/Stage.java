package dev.mangchi.pullrequest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.app.settings.AppCredentials;
import dev.mangchi.github.HandClock;
import dev.mangchi.github.Identity;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.kit.github.App;
import dev.mangchi.kit.github.CheckRun;
import dev.mangchi.kit.github.Delivery;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.github.Repo;
import dev.mangchi.kit.github.Review;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.ScriptedModel;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;

/** A pull request on the fake GitHub, and the bot driven by hand as a host would drive it. */
class Stage {
    static final String RECORDS = "mangchi/records";
    static final String BRANCH = "mangchi/pr-1/" + Scripts.SLUG;
    static final String RECORD = "pr-1/" + Scripts.SLUG + "/";

    /** What a killed process or a broken connection looks like from inside. */
    static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    final HandClock clock = new HandClock();
    final FakeGitHub github;
    final Repo repo;
    final TestHost host;
    final Bot bot;
    final List<Outcome> outcomes = new ArrayList<>();
    Pull pull;
    Function<Asked, String> script = Scripts.fix();
    final ScriptedModel model = new ScriptedModel(asked -> script.apply(asked));

    private final Set<Delivery> delivered = new HashSet<>();

    Stage() {
        this(FakeGitHub.start());
    }

    Stage(FakeGitHub github) {
        this.github = github;
        github.clock(clock);
        repo = github.repo("acme/shop", Map.of(Scripts.PATH, Scripts.BASE, "README.md", "A shop.\n"));
        pull = repo.openPull("alice", "feature", Map.of(Scripts.PATH, Scripts.HEAD));
        var key = new AppCredentials(App.ID, App.WEBHOOK_SECRET, github.app().privateKey()).privateKey();
        var app = new dev.mangchi.github.App(URI.create(github.apiUrl()), App.ID, key, clock);
        host = new TestHost(app::installation, new Identity(github.app().botLogin(), App.ID), clock, model);
        bot = new Bot(host);
        delivered.addAll(github.webhooks().deliveries());
    }

    @AfterEach
    void close() {
        github.close();
    }

    /** Alice comments, and all that follows from it happens. */
    void say(String comment) {
        pull.comment("alice", comment);
        settle();
    }

    /** She comments and is answered, but no job has run yet. */
    void order(String comment) {
        pull.comment("alice", comment);
        answerAll();
    }

    void settle() {
        answerAll();
        for (int steps = 0; !active().isEmpty(); steps++) {
            assertThat(steps).as("steps before every job has ended").isLessThan(200);
            if (advance() instanceof Progress.Wait wait) {
                repo.ci().awaitIdle();
                clock.advance(Duration.between(clock.instant(), wait.until()));
            }
            answerAll();
        }
    }

    /** Answers every event that is new, the bot's own included. */
    void answerAll() {
        github.webhooks().deliveries().stream().filter(delivered::add).forEach(this::answer);
    }

    void answer(Delivery delivery) {
        Notices.read(delivery.event(), delivery.guid(), new String(delivery.body(), UTF_8))
                .map(notice -> Notice.fromJson(notice.toJson()))
                .ifPresent(notice -> retrying(() -> bot.answer(notice)));
    }

    /** One step of the oldest active job. */
    Progress advance() {
        MemoryJobs jobs = host.jobs;
        JobId job = active().get(0);
        Progress progress = retrying(() -> bot.advance(job));
        if (progress instanceof Progress.Done done) {
            jobs.end(job);
            outcomes.add(done.outcome());
        }
        return progress;
    }

    void giveUpAfterOneTry() {
        JobId job = active().get(0);
        assertThatThrownBy(() -> bot.advance(job)).isInstanceOf(TryLaterException.class);
        bot.giveUp(job, "It kept failing.");
    }

    List<JobId> active() {
        return host.jobs.of(repo.fullName(), pull.number()).stream()
                .filter(Jobs.Entry::active)
                .map(Jobs.Entry::job)
                .toList();
    }

    /** Runs the action once, while the model is being asked that. */
    void during(String label, Runnable action) {
        Function<Asked, String> answers = script;
        script = asked -> {
            if (asked.label().startsWith(label)) {
                script = answers;
                action.run();
            }
            return answers.apply(asked);
        };
    }

    /** As a new workflow does, or an App whose old jobs have been pruned. */
    void forgetJobs() {
        host.jobs = new MemoryJobs();
    }

    void configure(String yaml) {
        repo.commit("alice", "main", "Configure mangchi", Map.of(".github/mangchi.yml", yaml));
    }

    Review review() {
        assertThat(botReviews()).hasSize(1);
        return botReviews().get(0);
    }

    List<Review> botReviews() {
        return pull.reviews().stream()
                .filter(review ->
                        review.author().endsWith("[bot]") && !review.body().isEmpty())
                .toList();
    }

    String lastReview() {
        return botReviews().get(botReviews().size() - 1).body();
    }

    String lastReply() {
        assertThat(pull.botComments()).isNotEmpty();
        return pull.botComments().get(pull.botComments().size() - 1).body();
    }

    CheckRun check() {
        List<CheckRun> runs = repo.checks().named("mangchi / " + Scripts.PATH);
        return runs.get(runs.size() - 1);
    }

    List<String> calls() {
        return model.requests().stream().map(Asked::label).toList();
    }

    /** The command gets exactly one reply and costs nothing. */
    String refusalOf(String comment) {
        int replies = pull.botComments().size();
        List<String> calls = calls();
        Map<String, String> branches = repo.branches();
        say(comment);
        assertThat(pull.botComments()).hasSize(replies + 1);
        assertThat(calls()).isEqualTo(calls);
        assertThat(repo.branches()).isEqualTo(branches);
        return lastReply();
    }

    private <T> T retrying(Supplier<T> step) {
        for (int tries = 1; ; tries++) {
            try {
                return step.get();
            } catch (TryLaterException | Crash e) {
                if (tries == 5) {
                    throw e;
                }
                clock.advance(e instanceof TryLaterException later ? later.delay() : Duration.ZERO);
            }
        }
    }
}
