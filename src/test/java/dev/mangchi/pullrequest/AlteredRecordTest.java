package dev.mangchi.pullrequest;

import static dev.mangchi.pullrequest.Scripts.DISPUTED;
import static dev.mangchi.pullrequest.Scripts.HEAD;
import static dev.mangchi.pullrequest.Scripts.PATH;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.Repo;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Anyone with write access can change the records branch, so nothing in it is taken on trust. */
class AlteredRecordTest extends Stage {
    @BeforeEach
    void pauseOnADispute() {
        script = Scripts.dispute();
        say("/mangchi");
        forgetJobs();
    }

    @Test
    void aDamagedStateIsNamedAndStartingAgainSetsItAside() {
        alter("state.json", "\"rounds\"", "rounds");
        assertThat(refusalOf("/mangchi --continue")).contains("state.json is damaged", "starts again");
        assertThat(refusalOf("/mangchi status")).contains("state.json is damaged");
        say("/mangchi");
        assertThat(botReviews()).hasSize(2);
        assertThat(repo.paths(RECORDS)).contains(RECORD + "earlier-1/state.json");
    }

    @Test
    void aNewerReleasesRecordIsLeftAlone() {
        alter("state.json", "\"schema_version\": 1", "\"schema_version\": 2");
        assertThat(refusalOf("/mangchi --continue")).contains("newer release");
        assertThat(refusalOf("/mangchi")).contains("newer release");
    }

    @Test
    void itCannotNameAnotherFileOrNoCommit() {
        alter("pull-request.json", PATH, ".github/workflows/ci.yml");
        assertThat(refusalOf("/mangchi apply")).contains("names another file");
        alter("pull-request.json", ".github/workflows/ci.yml", PATH);
        alter("pull-request.json", pull.head(), "1".repeat(40));
        assertThat(refusalOf("/mangchi --continue")).contains("does not hold the file");
    }

    @Test
    void itCannotMakeTheBotPushAForksCommit() {
        Repo fork = repo.fork("mallory");
        String foreign = fork.commit("mallory", "main", "Steal", Map.of(PATH, HEAD, "ci.sh", "env\n"));
        repo.openPull("mallory", fork, "main", "main");
        alter("pull-request.json", pull.head(), foreign);
        assertThat(refusalOf("/mangchi apply")).contains("No review by mangchi matches");

        pull.push(Map.of(PATH, HEAD + "x = 1\n"));
        assertThat(refusalOf("/mangchi --continue")).contains("no review by mangchi confirms");
        say("/mangchi --stop");
        assertThat(repo.commit(BRANCH).parents()).doesNotContain(foreign);
        assertThat(refusalOf("/mangchi apply")).contains("No review by mangchi matches");
    }

    @Test
    void itCannotAskForAPush() {
        alter("pull-request.json", "\"apply\": false", "\"apply\": true");
        say("/mangchi --continue --dismiss " + DISPUTED);
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(HEAD);
        assertThat(lastReview()).contains("no earlier review confirms", "was not carried over");
    }

    @Test
    void itCannotClaimThatAGatePassed() {
        String text = outcomes.get(0).refinement().updated().sha256();
        String pass = "{\"round\": 1, \"text_sha256\": \"" + text
                + "\", \"result\": {\"outcome\": \"PASSED\", \"summary\": \"\", \"output\": \"\"}}";
        alter("state.json", "\"gate_runs\": [", "\"gate_runs\": [" + pass);
        assertThat(refusalOf("/mangchi --continue")).contains("says that the gate has passed");
        assertThat(refusalOf("/mangchi apply")).contains("No review by mangchi matches");
    }

    @Test
    void itsCopyOfTheUpdatedFileIsNeverWhatGetsApplied() {
        alter("updated.py", "1 / 2", "steal()");
        say("/mangchi apply");
        assertThat(repo.text(pull.head(), PATH)).isEqualTo(Scripts.FIXED);
    }

    private void alter(String file, String from, String to) {
        String text = repo.text(RECORDS, RECORD + file);
        assertThat(text).contains(from);
        repo.commit("alice", RECORDS, "Alter", Map.of(RECORD + file, text.replace(from, to)));
    }
}
