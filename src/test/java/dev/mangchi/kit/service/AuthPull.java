package dev.mangchi.kit.service;

import static dev.mangchi.kit.models.Replies.accept;
import static dev.mangchi.kit.models.Replies.agree;
import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.kit.models.Replies.id;
import static dev.mangchi.kit.models.Replies.issue;
import static dev.mangchi.kit.models.Replies.pass;
import static dev.mangchi.kit.models.Replies.reject;
import static dev.mangchi.kit.models.Replies.review;
import static dev.mangchi.kit.models.Replies.verifications;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.Call;
import dev.mangchi.kit.github.CheckRun;
import dev.mangchi.kit.github.Comment;
import dev.mangchi.kit.github.Commit;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Outcome;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.github.Repo;
import dev.mangchi.kit.github.Workflow;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import java.util.List;
import java.util.Map;

/**
 * A pull request that adds {@code src/auth.py} with a timing leak, and the models' part in fixing it. The file names
 * its repository, so that many of these can share one service and one model server.
 *
 * @param ci null in a repository that has none
 */
public record AuthPull(Repo repo, Pull pull, String head, Workflow ci) {
    public static final String PATH = "src/auth.py";
    public static final String COMMAND = "/mangchi src/auth.py --only-axes=security";
    public static final List<String> CALLS =
            List.of("review 1 security", "edit 1 security", "verify 1 security", "review 2 security");

    private static final String LEAK = "return given == expected";
    private static final String FIX = "return hmac.compare_digest(given, expected)";

    /** The repository is {@code owner/name}. */
    public static AuthPull open(FakeGitHub github, String repository) {
        return open(github.repo(repository, Map.of("README.md", "# Shop\n")), null);
    }

    private static AuthPull open(Repo repo, Workflow ci) {
        Pull pull = repo.openPull("alice", "sign-in", Map.of(PATH, source(repo), "NEWS.md", "Sign-in.\n"));
        return new AuthPull(repo, pull, pull.head(), ci);
    }

    /** With CI that runs only for pull requests to main, so that the gate must open a draft. */
    public static AuthPull openWithCi(FakeGitHub github, String repository) {
        Repo repo = github.repo(repository, Map.of(".github/mangchi.yml", "gate: {trigger: draft-pr}\n"));
        Workflow ci = repo.ci().workflow("ci.yml").onPullRequest("main").job("test", checkout -> Outcome.success());
        AuthPull opened = open(repo, ci);
        repo.ci().awaitIdle();
        return opened;
    }

    private static String source(Repo repo) {
        return """
                \"""Signs the sessions of %s.\"""
                import hashlib
                import hmac


                def sign(key, session):
                    return hmac.new(key, session.encode(), hashlib.sha256).hexdigest()


                def is_genuine(key, session, given):
                    expected = sign(key, session)
                    %s
                """.formatted(repo.fullName(), LEAK);
    }

    /** For {@link FakeModels}: round 1 has one fix and one rejection that is upheld, and round 2 passes. */
    public static String answer(Asked asked) {
        String leak = id(1, asked.axis(), 1);
        String weakHash = id(1, asked.axis(), 2);
        return switch (asked.step()) {
            case REVIEW ->
                asked.round() > 1
                        ? pass(asked.axis())
                        : review(
                                asked.axis(),
                                issue("auth.py:12", "The comparison's timing shows how much of a guess is right."),
                                issue("auth.py:7", "The signature uses a weak hash."));
            case EDIT -> decisions(accept(leak, LEAK, FIX), reject(weakHash, "It is SHA-256: auth.py:7."));
            case VERIFY -> verifications(agree(weakHash));
        };
    }

    /** Comments {@link #COMMAND} as someone with write access. */
    public Comment command(String... flags) {
        return pull.comment("alice", (COMMAND + " " + String.join(" ", flags)).strip());
    }

    public boolean owns(Asked asked) {
        return asked.prompt().contains("sessions of " + repo.fullName() + ".");
    }

    public boolean owns(Call call) {
        return call.path().contains("/" + repo.fullName() + "/")
                || call.path().contains("/" + repo.fullName() + ".git")
                || call.path().endsWith("/" + repo.fullName());
    }

    /** The calls for this file that got a whole reply, such as {@code review 1 security}. */
    public List<String> paidCalls(FakeModels models) {
        return models.answered().stream().filter(this::owns).map(Asked::label).toList();
    }

    public String branch() {
        return "mangchi/pr-" + pull.number() + "/src-auth-py";
    }

    /** As {@link #assertDelivered}; and the gate passed, with one draft, now closed, and one finished check run. */
    public void assertGatedAndDelivered() {
        assertDelivered();
        assertThat(repo.text("mangchi/records", "pr-" + pull.number() + "/src-auth-py/state.json"))
                .contains("gate_passed");
        assertThat(repo.pulls()).map(Pull::isOpen).containsExactly(true, false);
        assertThat(repo.checks().named("mangchi / " + PATH)).singleElement().matches(CheckRun::isCompleted);
        assertThat(repo.pushes())
                .filteredOn(push -> push.branch().equals(branch()))
                .hasSize(1);
        assertThat(pull.botComments()).isEmpty();
    }

    /** One commit on the head that changes only the file, one review, and the record. */
    public void assertDelivered() {
        String name = repo.fullName();
        String fixed = source(repo).replace(LEAK, FIX);
        assertThat(pull.reviews())
                .as("reviews of %s, beside %s", name, pull.botComments())
                .hasSize(1);
        assertThat(pull.reviews().get(0).commit()).as(name).isEqualTo(head);
        assertThat(pull.reviews().get(0).body()).as(name).contains("timing shows");
        Commit commit = repo.commit(branch());
        assertThat(commit.parents()).as(name).containsExactly(head);
        assertThat(commit.changed()).as(name).containsExactly(PATH);
        assertThat(repo.text(branch(), PATH)).isEqualTo(fixed);
        assertThat(repo.text("mangchi/records", "pr-" + pull.number() + "/src-auth-py/updated.py"))
                .isEqualTo(fixed);
        assertThat(pull.head()).as(name).isEqualTo(head);
    }
}
