package dev.mangchi.pullrequest;

import static dev.mangchi.pullrequest.Scripts.HEAD;
import static dev.mangchi.pullrequest.Scripts.PATH;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.comment.CommandLines;
import dev.mangchi.flags.RefineFlags;
import dev.mangchi.flags.StrictParser;
import dev.mangchi.kit.github.CheckRun;
import dev.mangchi.kit.github.Comment;
import dev.mangchi.kit.github.Entry;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Commands that start nothing: each gets one short reply, or none if it is no command. */
class RepliesTest extends Stage {
    @Test
    void someoneWithoutWriteAccessGetsOneReplyHoweverOftenTheyTry() {
        repo.permit("bob", "triage");
        Comment first = pull.comment("bob", "/mangchi");
        pull.comment("bob", "/mangchi apply");
        settle();
        assertThat(pull.botComments()).singleElement().asString().contains("write access");
        assertThat(first.reactions()).isEmpty();
        assertThat(calls()).isEmpty();
    }

    @Test
    void botsEditsQuotesIssuesAndOtherCommandsCostNoCallAtAll() {
        pull.comment("renovate[bot]", "/mangchi");
        pull.comment("alice", "Hello").edit("/mangchi");
        pull.comment("alice", "> /mangchi\n\n```\n/mangchi\n```\n<!--\n/mangchi\n-->\n/mangchi-other a.py");
        repo.openIssue("alice", "A bug", "").comment("alice", "/mangchi src/price.py");
        settle();
        assertThat(github.calls()).isEmpty();
    }

    @Test
    void helpNamesEveryFlagAndIsItselfNoCommand() {
        String help = refusalOf("/mangchi --help");
        StrictParser.of(new RefineFlags())
                .getCommandSpec()
                .options()
                .forEach(option -> assertThat(help).contains(option.longestName()));
        assertThat(CommandLines.in(help)).isEmpty();
    }

    @Test
    void eachRefusalNamesItsCause() {
        repo.commit(
                "alice",
                "feature",
                "More",
                Map.of(
                        "link.py", Entry.symlink(PATH),
                        "vendor", Entry.submodule(),
                        "model.py", "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n",
                        "long.py", "x = 1\n".repeat(2001),
                        "huge.py", "x = 1\n".repeat(400_000),
                        "gen/api.py", HEAD));
        configure("ignore: [gen/**]\n");
        Map.ofEntries(
                        Map.entry("../x", "leads out"),
                        Map.entry("src", "is a folder"),
                        Map.entry("link.py", "symbolic link"),
                        Map.entry("vendor", "submodule"),
                        Map.entry("model.py", "LFS pointer"),
                        Map.entry("long.py", "--force"),
                        Map.entry("huge.py --force", "2 MB"),
                        Map.entry("README.md", "prose"),
                        Map.entry("gen/api.py", "under `ignore`"),
                        Map.entry("@args.txt", "no file `@args.txt`"),
                        Map.entry("price.py nothing.py", "no file `nothing.py`"),
                        Map.entry("price.py --only-axes=securty", "did you mean security?"),
                        Map.entry("price.py --editor=command:sh", "no flag --editor"),
                        Map.entry("--continue", "no refinement yet"),
                        Map.entry("status", "no refinement yet"),
                        Map.entry("a b c d e f\n/mangchi g h i j k", "at most 10 paths"))
                .forEach((words, cause) ->
                        assertThat(refusalOf("/mangchi " + words)).contains(cause));
    }

    @Test
    void aFileThatThePullRequestDeletesIsRefused() {
        pull.push(Map.of(PATH, Entry.DELETED));
        assertThat(refusalOf("/mangchi src/price.py")).contains("deleted by this pull request");
        assertThat(refusalOf("/mangchi")).contains("changes no code file");
    }

    @Test
    void withSeveralCodeFilesItListsCommandsThatWorkWhenCopied() {
        pull.push(Map.of("src/my cart.py", HEAD, "notes.md", "Notes\n"));
        String commands =
                "/mangchi \"src/my cart.py\" --only-axes=correctness\n/mangchi src/price.py --only-axes=correctness";
        assertThat(refusalOf("/mangchi —only-axes correctness"))
                .startsWith(
                        "This pull request changes 2 code files. Say which to refine:\n\n```\n" + commands + "\n```\n");
        say(commands);
        assertThat(botReviews()).hasSize(2);
    }

    @Test
    void helpIsOfferedAsAWholeCommand() {
        assertThat(refusalOf("/mangchi --reviewer=x")).contains("`/mangchi help`");
        assertThat(refusalOf("/mangchi review this")).contains("`/mangchi help`");
    }

    @Test
    void aDiffCommentIsAnsweredInItsThread() {
        var thread = pull.commentOnDiff("alice", PATH, 10, "Is this right?");
        var command = thread.reply("alice", "/mangchi --gat");
        settle();
        answer(command.delivery());
        assertThat(pull.diffComments()).hasSize(3).last().satisfies(reply -> {
            assertThat(reply.inReplyTo()).contains(thread);
            assertThat(reply.body()).contains("did you mean --gate");
        });
        assertThat(pull.botComments()).isEmpty();
    }

    @Test
    void whatWasTypedStaysText() {
        assertThat(refusalOf("/mangchi --only-axes=@octocat<img>" + TestHost.KEY))
                .contains("`@octocat`")
                .doesNotContain(TestHost.KEY)
                .doesNotContainPattern("(?<!\\\\)<img");
    }

    @Test
    void aForgedMarkerDoesNotSilenceTheReply() {
        Comment command = pull.comment("alice", "/mangchi status");
        Stage twin = new Stage();
        twin.say("/mangchi status");
        pull.comment("mallory", twin.lastReply());
        settle();
        assertThat(lastReply()).as("the twin's marker is the real one").isEqualTo(twin.lastReply());
        assertThat(command.reactions()).containsExactly("eyes");
        twin.close();
    }

    @Test
    void aClosedPullRequestStartsNothing() {
        pull.close("alice");
        assertThat(refusalOf("/mangchi")).contains("closed; reopen it");
    }

    @Test
    void someoneElsesCommitOnTheSideBranchIsRefusedBeforeAnyModelCall() {
        say("/mangchi");
        String theirs = repo.commit("alice", BRANCH, "Tweak", Map.of(PATH, HEAD + "x = 1\n"));
        assertThat(refusalOf("/mangchi")).contains("did not make");
        pull.close("alice");
        settle();
        assertThat(repo.sha(BRANCH)).isEqualTo(theirs);
    }

    @Test
    void aBrokenConfigurationIsReportedWithItsLineAndHelpStillWorks() {
        configure("trail: records\ngates: {}\n");
        assertThat(refusalOf("/mangchi")).contains("Nothing was started", "Line 2: ", "gates");
        assertThat(refusalOf("/mangchi help")).contains("hardens");
    }

    @Test
    void aPullRequestThatChangesTheConfigurationGetsItChecked() {
        String name = "mangchi / .github/mangchi.yml";
        pull.push(Map.of("a.py", HEAD));
        settle();
        assertThat(repo.checks().named(name)).isEmpty();

        pull.push(Map.of(".github/mangchi.yml", "\ntrail: sideways\n"));
        settle();
        pull.push(Map.of(".github/mangchi.yml", "trail: commit\n"));
        settle();
        assertThat(repo.checks().named(name)).extracting(CheckRun::conclusion).containsExactly("failure", "success");
        assertThat(repo.checks().named(name).get(0).annotations())
                .extracting(CheckRun.Annotation::startLine)
                .containsExactly(2);
    }

    @Test
    void withoutChecksTheConfigurationsVerdictIsOneComment() {
        repo.installation().permit("checks", "none");
        pull.push(Map.of(".github/mangchi.yml", "trail: sideways\n"));
        settle();
        assertThat(lastReply()).contains("Line 1");
        pull.push(Map.of(".github/mangchi.yml", "trail: commit\n"));
        settle();
        assertThat(pull.botComments()).singleElement().asString().contains("is valid");
    }

    @Test
    void aCommandThatCouldNotBeAnsweredIsToldSoOnce() {
        var delivery = pull.comment("alice", "/mangchi").delivery();
        Notice notice = Notices.read(
                        delivery.event(), delivery.guid(), delivery.payload().toString())
                .orElseThrow();
        bot.giveUp(notice, "GitHub kept failing.");
        bot.giveUp(notice, "GitHub kept failing.");
        assertThat(pull.botComments()).singleElement().asString().contains("GitHub kept failing. Write it again");
    }
}
