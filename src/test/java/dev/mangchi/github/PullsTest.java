package dev.mangchi.github;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.github.Pulls.Proposal;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Pull;
import java.net.URI;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PullsTest extends OnFakeGitHub {
    private static final Marker MARKER = Marker.of("test", "1");

    @Test
    void readingAPullRequestAlsoTellsOfTheRepository() {
        Pull pull = shop.openPull("alice", "feature", Map.of("src/a.py", "new\n"));

        PullRequest read = repo.pulls().get(pull.number());

        assertThat(read.headSha()).isEqualTo(pull.head());
        assertThat(read.fork()).isFalse();
        assertThat(read.open()).isTrue();
        assertThat(repo.info().cloneUrl()).isEqualTo(shop.cloneUrl());
        assertThat(fake.calls()).hasSize(1);
        pull.merge("alice");
        assertThat(repo.pulls().get(pull.number()).state()).isEqualTo(PullRequest.State.MERGED);
    }

    @Test
    void aForkStaysAForkWhenItsBranchIsMainAndWhenItIsDeleted() {
        var fork = shop.fork("bob");
        fork.commit("bob", "main", "Change", Map.of("src/a.py", "bob\n"));
        Pull pull = shop.openPull("bob", fork, "main", "main");
        assertThat(repo.pulls().get(pull.number()).fork()).isTrue();

        fork.delete();
        pull.deleteAuthor();

        assertThat(repo.pulls().get(pull.number()).fork()).isTrue();
        assertThat(repo.pulls().from("main")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fix/#12+a@b,c", "50%&x=(y)", "기능/{새}]"})
    void oddNamesReachGitHubAsTheyAre(String name) {
        String path = "dir one/" + name + "?.py";
        shop.commit("alice", name, "Change", Map.of(path, "odd\n"));
        shop.rules().protect(name, "classic");

        PullRequest opened = repo.pulls().ensure(new Proposal(name, "main", words("t"), words("b"), MARKER, true));

        assertThat(repo.pulls().from(name)).containsExactly(opened);
        assertThat(repo.contents().read(path, name)).hasValue(bytes("odd\n"));
        assertThat(repo.contents().read(path)).isEmpty();
        assertThat(repo.rules().requiredChecks(name))
                .extracting(Rules.RequiredCheck::name)
                .containsExactly("classic");
    }

    @Test
    void filesArePagedOnlyAsFarAsTheyAreRead() {
        Map<String, String> files =
                IntStream.range(100, 350).boxed().collect(Collectors.toMap(i -> "f" + i + ".py", i -> i + "\n"));
        Pull pull = shop.openPull("alice", "feature", files);

        assertThat(repo.pulls()
                        .files(pull.number())
                        .filter(file -> file.path().equals("f150.py"))
                        .findFirst())
                .hasValueSatisfying(file -> assertThat(file.patch()).contains("+150"));
        assertThat(fake.calls()).hasSize(1);
        pull.omitPatches();
        assertThat(repo.pulls().files(pull.number()).toList())
                .hasSize(250)
                .allMatch(file -> file.patch().isEmpty());
    }

    @Test
    void aDraftIsEditedMadeReadyAndClosedOnEnterpriseServer() {
        try (FakeGitHub enterprise = FakeGitHub.startEnterprise()) {
            var there = enterprise.repo("acme/shop", Map.of("a.py", "a\n"));
            there.commit("alice", "side", "Change", Map.of("a.py", "b\n"));
            Pulls pulls = new GitHub(URI.create(enterprise.apiUrl() + "/"), there::token, clock)
                    .repo("acme/shop", bot)
                    .pulls();

            PullRequest draft = pulls.ensure(new Proposal("side", "main", words("t"), words("b"), MARKER, true));
            assertThat(draft.draft()).isTrue();
            pulls.edit(draft.number(), words("better"), words("body"), MARKER);
            pulls.markReady(draft);
            assertThat(pulls.open().toList())
                    .singleElement()
                    .matches(pull -> !pull.draft() && pull.title().equals("better") && pull.has(MARKER, bot));
            pulls.markDraft(pulls.get(draft.number()));
            assertThat(there.pulls().get(0).isDraft()).isTrue();
            pulls.close(draft.number());
            assertThat(there.pulls().get(0).isOpen()).isFalse();
        }
    }

    @Test
    void withoutDraftsOnThePlanAnOrdinaryPullRequestIsOpened() {
        shop.disableDrafts().commit("alice", "side", "Change", Map.of("a.py", "b\n"));

        assertThat(repo.pulls()
                        .ensure(new Proposal("side", "main", words("t"), words("b"), MARKER, true))
                        .draft())
                .isFalse();
    }

    @Test
    void onlyPeopleWhoCanPushCanWrite() {
        shop.permit("max", "maintain")
                .permit("ada", "admin")
                .permit("tia", "triage")
                .permit("gone", "unknown");

        assertThat(Stream.of("alice", "max", "ada", "tia", "stranger", "gone", "")
                        .filter(repo::canWrite))
                .containsExactly("alice", "max", "ada");
    }

    @Test
    void aTokenTellsWhoItIs() {
        Identity unknown = new Identity("unknown", 0);

        assertThat(github(shop::token).user(unknown).login()).isEqualTo(bot.login());
        assertThat(github(() -> fake.tokens().actions(shop)).user(unknown)).isEqualTo(Identity.ACTIONS);
        assertThat(github(() -> fake.tokens().user("alice")).user(unknown).login())
                .isEqualTo("alice");
    }
}
