package dev.mangchi.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.github.Fetch;
import dev.mangchi.kit.github.Issue;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.loop.Axis;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a sweep picks, and what it leaves in the repository. */
class SweepTest extends Stage {
    @Test
    void aFileWithFixesGetsAPullRequestAndACleanOneOnlyARecord() {
        open("cart");
        repo.commit("alice", "main", "Add tax", Map.of("src/tax.py", Shop.sound("tax", 90)));
        String tip = repo.sha("main");

        Sweep.Done done = sweep();

        Pull pull = pull("cart");
        assertThat(repo.pulls()).containsExactly(pull);
        assertThat(pull.title()).isEqualTo("Harden src/cart.py");
        assertThat(pull.body()).contains("`src/cart.py` (1 recent change, 200 lines)");
        assertThat(pull.isDraft()).isFalse();
        assertThat(repo.commit(pull.head()).parents()).containsExactly(tip);
        assertThat(repo.commit(pull.head()).changed()).containsExactly("src/cart.py");
        assertThat(repo.text(pull.head(), "src/cart.py")).isEqualTo(Shop.sound("cart", 200));
        assertThat(pull.reviews()).singleElement().satisfies(review -> {
            assertThat(review.commit()).isEqualTo(pull.head());
            assertThat(review.body())
                    .contains("1 fix for", "merge this pull request")
                    .doesNotContain("`/mangchi");
        });
        assertThat(repo.paths(RECORDS)).contains("sweep/src-cart-py/updated.py", "sweep/src-tax-py/CONVERGED.md");
        assertThat(repo.sha("main")).isEqualTo(tip);
        assertThat(done.failed()).isFalse();
        assertThat(done.message()).contains("2 files", repo.issues().get(0).htmlUrl());
    }

    @Test
    void anUnchangedRepositoryCostsNothingThoughFilesAreLeftAndOneChangeRefinesOnlyThatFile() {
        open("cart", "tax", "stock", "mail", "menu");
        sweep();
        assertThat(refined()).containsExactly("cart", "tax", "stock");
        assertThat(dashboard()).contains("### Next", "| `src/mail.py` | 1 recent change, 170 lines |");

        assertNextSweepDoesNothing();

        change("tax");
        sweep();
        assertThat(refined()).containsExactly("tax");
        assertThat(repo.pulls()).hasSize(3);
        assertThat(pull("tax").reviews()).hasSize(2);
        assertThat(repo.commit(pull("tax").head()).parents()).containsExactly(repo.sha("main"));
        assertThat(repo.paths(RECORDS)).contains("sweep/src-tax-py/earlier-1/state.json");
        assertNextSweepDoesNothing();

        repo.commit("alice", "main", "Say more", Map.of("README.md", "A fine shop.\n"));
        sweep();
        assertThat(calls()).isEmpty();
    }

    @Test
    void aMergedFixIsNotRefinedAgainAndEarnsTheNextFileWhileAClosedOneIsARefusal() {
        open("cart", "tax", "stock", "mail", "menu");
        sweep();
        pull("cart").merge("alice");
        pull("tax").close("alice");

        sweep();

        assertThat(refined()).containsExactly("mail");
        assertThat(repo.branches()).doesNotContainKeys(branch("cart"), branch("tax"));
        assertThat(pull("tax").isOpen()).isFalse();
        assertThat(dashboard()).contains("/pull/1) merged", "/pull/2) closed");
        assertNextSweepDoesNothing();

        change("tax");
        sweep();
        assertThat(refined()).containsExactly("tax");
        assertThat(repo.pulls())
                .filteredOn(pull -> pull.branch().equals(branch("tax")))
                .map(Pull::isOpen)
                .containsExactly(false, true);
    }

    @Test
    void theCapOnOpenPullRequestsHoldsPicksBackUntilThereIsRoom() {
        open("cart", "tax", "stock");
        configure("sweep: {max-open-prs: 2}");
        sweep();
        assertThat(refined()).containsExactly("cart", "tax");
        assertThat(dashboard()).contains("`src/stock.py` waits for a pull request to be merged or closed");
        assertNextSweepDoesNothing();

        pull("cart").close("alice");
        sweep();
        assertThat(refined()).containsExactly("stock");
    }

    @Test
    void newSettingsLookAtTheWholeRepositoryAgain() {
        open("cart", "tax", "stock");
        configure("sweep: {max-files: 1, paths: [src/tax.py]}");
        sweep();
        assertThat(refined()).containsExactly("tax");

        configure("sweep: {max-files: 1}");
        sweep();
        assertThat(refined()).containsExactly("cart");
    }

    @Test
    void aPersonsCommitIsNeverOverwrittenOrDeletedAndCostsNoCall() {
        open("cart");
        sweep();
        String theirs = repo.commit("alice", branch("cart"), "Polish", Map.of("NEWS.md", "Means.\n"));
        change("cart");
        pull("cart").close("alice");

        sweep();

        assertThat(calls()).isEmpty();
        assertThat(repo.sha(branch("cart"))).isEqualTo(theirs);
        assertThat(dashboard()).contains("holds a person's commit");

        repo.deleteBranch("alice", branch("cart"));
        sweep();
        assertThat(refined()).containsExactly("cart");
    }

    @Test
    void aPullRequestIsWithdrawnWhenTheFileNoLongerNeedsIt() {
        open("cart");
        sweep();
        repo.commit("alice", "main", "Mend it by hand", Map.of("src/cart.py", Shop.sound("cart", 120)));

        sweep();

        assertThat(pull("cart").isOpen()).isFalse();
        assertThat(pull("cart").botComments()).hasSize(1);
        assertThat(repo.branches()).doesNotContainKey(branch("cart"));
    }

    @Test
    void aPublicRepositoryGetsNoSecurityRoundUnlessItAsks() {
        repo = github.repo("acme/shop", Map.of("src/cart.py", Shop.sound("cart", 90)));
        host.defaultFlags = "--start-axis=security";
        sweep();
        assertThat(calls()).map(Asked::axis).isNotEmpty().doesNotContain(Axis.SECURITY);
        assertThat(dashboard()).contains("The security axis is left out");

        change("cart");
        host.defaultFlags = "--only-axes=security";
        Sweep.Done refused = sweep();
        assertThat(refused.failed()).isTrue();
        assertThat(refused.message()).contains("`sweep.security: always`");
        assertThat(calls()).isEmpty();

        configure("sweep: {security: always}");
        sweep();
        assertThat(calls()).map(Asked::axis).containsOnly(Axis.SECURITY);
    }

    @Test
    void theDashboardIsKnownByItsAuthorAndStaysClosed() {
        open("cart");
        sweep();
        Issue own = repo.issues().get(0);
        String body = own.body();
        Issue forged = repo.openIssue("mallory", "mangchi sweep", body);
        own.close("alice");
        pull("cart").close("alice");

        sweep();

        assertThat(repo.issues()).containsExactly(own, forged);
        assertThat(own.isOpen()).isFalse();
        assertThat(repo.issues()).map(Issue::body).containsOnly(body);
    }

    @Test
    void withoutIssuesTheFixesStillCome() {
        open("cart");
        repo.disableIssues();
        Sweep.Done done = sweep();
        assertThat(pull("cart").reviews()).hasSize(1);
        assertThat(done.failed()).isFalse();
        assertThat(done.message()).contains("There is no dashboard");
    }

    @Test
    void namedFilesReplaceTheRankingAndOneBadNameStopsNoOther() {
        open("cart", "tax");
        repo.commit("alice", "main", "Add", Map.of("src/tiny.py", Shop.faulty("tiny", 5)));

        Sweep.Done done = sweep("src/gone.py", "README.md", "./src/tiny.py");

        assertThat(refined()).containsExactly("tiny");
        assertThat(done.failed()).isTrue();
        assertThat(done.message()).contains("`src/gone.py` was not refined", "is prose");
        assertThat(sweep("src/tiny.py").message()).contains("has been refined as it stands");
        assertThat(calls()).isEmpty();
    }

    @Test
    void theTrailCanGoIntoTheCommitButNothingGoesOntoTheDefaultBranch() {
        open("cart");
        configure("trail: commit\ndefaults: --apply=original");
        String tip = repo.sha("main");
        sweep();
        assertThat(repo.sha("main")).isEqualTo(tip);
        assertThat(repo.paths(branch("cart"))).contains("docs/refinement/mangchi/src-cart-py/CONVERGED.md");

        pull("cart").merge("alice");
        sweep();
        assertThat(calls()).isEmpty();
    }

    @Test
    void twoPathsWithOneSlugKeepApart() {
        repo = github.repo(
                "acme/shop", Map.of("a/b/cart.py", Shop.faulty("cart", 90), "a-b/cart.py", Shop.faulty("cart", 91)));
        sweep();
        assertThat(repo.pulls()).map(Pull::branch).hasSize(2).doesNotHaveDuplicates();
    }

    @Test
    void fiftyThousandFilesCostAsManyCallsAsAHundredAndOnlyAShortlistOfBlobs() {
        long few = callsToSweep("acme/small", 100);
        long many = callsToSweep("acme/large", 50_000);

        assertThat(many).isEqualTo(few);
        // A shortlist of 32, and then the one file and the ledger.
        assertThat(repo.fetches().stream().mapToLong(Fetch::blobs).sum()).isLessThan(45);
    }

    private long callsToSweep(String name, int files) {
        Map<String, String> tree = new HashMap<>(Map.of(".github/mangchi.yml", "sweep: {max-files: 1}"));
        String body = Shop.sound("filler", 80);
        for (int i = 0; i < files; i++) {
            tree.put("src/p" + i % 250 + "/m" + i + ".py", body + "ID = " + i + "\n");
        }
        repo = github.repo(name, tree);
        repo.commit("alice", "main", "Fix the mean", Map.of("src/p99/cart.py", Shop.faulty("cart", 90)));
        sweep();
        assertThat(refined()).containsExactly("cart");
        return github.calls().size();
    }
}
