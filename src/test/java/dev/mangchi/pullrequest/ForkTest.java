package dev.mangchi.pullrequest;

import static dev.mangchi.pullrequest.Scripts.BASE;
import static dev.mangchi.pullrequest.Scripts.DISPUTED;
import static dev.mangchi.pullrequest.Scripts.HEAD;
import static dev.mangchi.pullrequest.Scripts.PATH;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.Repo;
import dev.mangchi.loop.GateResult;
import dev.mangchi.loop.Status;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ForkTest extends Stage {
    private static final String FOLDER = "pr-2/src-price-py/";
    private static final String TOKEN = "ghp_" + "a1B2".repeat(9);

    @AfterEach
    void nothingButTheRecordIsPushed() {
        assertThat(repo.pushes())
                .filteredOn(push -> push.by().endsWith("[bot]"))
                .allMatch(push -> push.branch().equals(RECORDS));
    }

    @Test
    void aForkWhoseBranchIsMainGetsTheReviewTheSuggestionsAndAPatch() {
        openFromFork(HEAD);
        say("/mangchi");
        assertThat(review().body()).contains("comes from a fork", FOLDER + "change.patch");
        assertThat(review().comments()).singleElement().asString().contains("```suggestion");
        assertThat(repo.text(RECORDS, FOLDER + "change.patch")).contains("-v10 = 1 / 0\n+v10 = 1 / 2\n");
        assertThat(check().buttons()).isEmpty();
        assertThat(refusalOf("/mangchi apply")).contains("never pushes a fork's commits");
    }

    @Test
    void theGateAndApplyOriginalAreRefused() {
        openFromFork(HEAD);
        host.commandGate = Optional.of((remote, commit, updated) -> GateResult.passed("It ran."));
        assertThat(refusalOf("/mangchi --gate")).contains("fork", "--gate=false");
        assertThat(refusalOf("/mangchi --gate-every-round")).contains("fork");
        assertThat(refusalOf("/mangchi --apply=original")).contains("fork", "--apply=none");
    }

    @Test
    void aDeletedForkAndAuthorStillWork() {
        openFromFork(HEAD).delete();
        pull.deleteAuthor();
        say("/mangchi");
        assertThat(review().body()).contains("1 fix");
    }

    @Test
    void aSecretThatOnlyTheForkHoldsReachesNoBranchAndTheRecordStillResumes() {
        openFromFork(withSecret(HEAD));
        script = Scripts.dispute();
        say("/mangchi");
        forgetJobs();
        say("/mangchi --continue --dismiss " + DISPUTED);

        assertThat(outcomes.get(1).refinement().status()).isEqualTo(Status.CONVERGED);
        repo.log(RECORDS)
                .forEach(commit -> assertThat(repo.paths(commit.sha()))
                        .noneMatch(path -> repo.text(commit.sha(), path).contains(TOKEN)));
        assertThat(repo.text(RECORDS, FOLDER + "change.patch")).contains("+v10 = 1 / 2", "REDACTED");
        assertThat(lastReview()).contains("secret in the patch is masked");
        assertThat(pull.diffComments()).noneMatch(comment -> comment.body().contains(TOKEN));
    }

    @Test
    void aSecretThatTheBaseHoldsTooLeavesThePatchExact() {
        repo.commit("alice", "main", "Add a token", Map.of(PATH, withSecret(BASE)));
        openFromFork(withSecret(HEAD));
        say("/mangchi");
        assertThat(repo.text(RECORDS, FOLDER + "change.patch")).contains(TOKEN);
        assertThat(review().body()).doesNotContain(TOKEN, "masked;");
    }

    private static String withSecret(String text) {
        return text.replace("v11 = 11", "v11 = '" + TOKEN + "'");
    }

    private Repo openFromFork(String text) {
        Repo fork = repo.fork("carol");
        fork.commit("carol", "main", "Change a price", Map.of(PATH, text));
        pull = repo.openPull("carol", fork, "main", "main");
        return fork;
    }
}
