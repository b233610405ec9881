package dev.mangchi.kit.github;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.kit.Tools;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.transport.CredentialsProvider;
import org.eclipse.jgit.transport.FilterSpec;
import org.eclipse.jgit.transport.RefSpec;
import org.eclipse.jgit.transport.RemoteRefUpdate;
import org.eclipse.jgit.transport.Transport;
import org.eclipse.jgit.transport.URIish;
import org.eclipse.jgit.transport.UsernamePasswordCredentialsProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FakeGitTest extends FakeGitHubCase {
    private final GitStore local = new GitStore("local", "main");
    private String token = repo.token();

    @Test
    void servesAShallowHeadWithoutBlobsAndThenOneBlobById() throws Exception {
        repo.makePrivate();
        fetch("refs/pull/1/head:refs/heads/pr", 1, "blob:none");
        String blob = repo.blobId(pull.head(), "a.py");
        assertThat(local.has(blob, Constants.OBJ_BLOB)).isFalse();
        assertThat(repo.fetches())
                .singleElement()
                .extracting(Fetch::commits, Fetch::blobs)
                .containsExactly(1L, 0L);

        GitStore other = new GitStore("other", "main");
        try (Transport transport = open(other)) {
            transport.fetch(NullProgressMonitor.INSTANCE, List.of(new RefSpec(blob)));
        }
        assertThat(other.bytes(blob)).isEqualTo(repo.bytes(pull.head(), "a.py"));
        assertThat(repo.fetches().get(1).wants()).containsExactly(blob);
    }

    @Test
    void aPushMovesThePullRequestAndADeletionClosesIt() throws Exception {
        String sha = commit(pull.branch(), "b.py");
        assertThat(push(sha, pull.branch()).getStatus()).isEqualTo(RemoteRefUpdate.Status.OK);
        assertThat(pull.head()).isEqualTo(sha);
        assertThat(repo.commit(sha).changed()).containsExactly("b.py");
        assertThat(repo.pushes()).last().extracting(Push::by, Push::forced).containsExactly("mangchi[bot]", false);

        assertThat(push("", pull.branch()).getStatus()).isEqualTo(RemoteRefUpdate.Status.OK);
        assertThat(pull.isOpen()).isFalse();
    }

    @Test
    void refusesExpiredAndReadOnlyTokens() throws Exception {
        String sha = commit("main", "b.py");
        github.tokens().expireAll();
        assertThatThrownBy(() -> push(sha, "side")).hasMessageContaining("not authorized");
        token = github.tokens().actions(repo, "contents:read");
        assertThatThrownBy(() -> push(sha, "side")).hasMessageContaining("not permitted");
        assertThat(repo.branch("side")).isEmpty();
    }

    @Test
    void rulesRefuseUnsignedCommitsButNotThoseThatGitHubSigned() throws Exception {
        repo.rules().requireSignatures("mangchi/**");
        assertThat(push(commit("main", "b.py"), "mangchi/a/b").getMessage()).contains("rule violations");
        assertThat(api.get("/rules/branches/mangchi/a/b").at("/0/type")).isEqualTo("required_signatures");

        String blob =
                api.post("/git/blobs", "{'content':'aGk=','encoding':'base64'}").at("/sha");
        String tree = api.post(
                        "/git/trees",
                        "{'base_tree':'%s','tree':[{'path':'b.py','mode':'100755','type':'blob','sha':'%s'}]}"
                                .formatted(repo.git.treeOf(pull.head()), blob))
                .at("/sha");
        String fields = "'message':'m','tree':'%s','parents':['%s']".formatted(tree, pull.head());
        String named = api.post("/git/commits", "{" + fields + ",'author':{'name':'a','email':'a@example.com'}}")
                .at("/sha");
        String signed = api.post("/git/commits", "{" + fields + "}").at("/sha");
        assertThat(api.post("/git/refs", "{'ref':'refs/heads/mangchi/x','sha':'" + named + "'}")
                        .status())
                .isEqualTo(422);
        assertThat(api.post("/git/refs", "{'ref':'refs/heads/mangchi/x','sha':'" + signed + "'}")
                        .status())
                .isEqualTo(201);
        assertThat(repo.commit("mangchi/x"))
                .extracting(Commit::signed, Commit::changed)
                .containsExactly(true, List.of("b.py"));
        assertThat(repo.mode("mangchi/x", "b.py")).isEqualTo("100755");
        assertThat(api.send("PATCH", "/git/refs/heads/mangchi/x", "{'sha':'" + pull.head() + "'}")
                        .text())
                .contains("not a fast forward");
    }

    @Test
    void rulesRefuseAForcedUpdateAndADeletion() {
        String ref = "/git/refs/heads/" + Json.escape(pull.branch());
        String rewind = "{'force':true,'sha':'" + repo.sha("main") + "'}";
        repo.rules().blockForcePushes("fix/*").restrictDeletion("fix/*");
        assertThat(api.send("PATCH", ref, rewind).text()).contains("Cannot force-push");
        assertThat(api.send("DELETE", ref, "").text()).contains("Cannot delete");
        repo.rules().clear();
        assertThat(api.send("PATCH", ref, rewind).status()).isEqualTo(200);
        assertThat(api.send("DELETE", ref, "").status()).isEqualTo(204);
    }

    @Test
    void aNewWorkflowNeedsThePermissionUnlessABranchHasIt() throws Exception {
        String sha = commit("main", ".github/workflows/ci.yml");
        assertThat(push(sha, "side").getMessage()).contains("without `workflows` permission");
        repo.commit("alice", "other", "Add CI", Map.of(".github/workflows/ci.yml", "new\n"));
        assertThat(push(sha, "side").getStatus()).isEqualTo(RemoteRefUpdate.Status.OK);
    }

    @Test
    void aPushCanFailBeforeOrAfterItTakesEffect() throws Exception {
        String sha = commit("main", "b.py");
        github.fault("PUSH", "").fail(502);
        assertThatThrownBy(() -> push(sha, "side")).hasMessageContaining("502");
        assertThat(repo.branch("side")).isEmpty();
        github.fault(Call::isWrite).failAfter(502);
        assertThatThrownBy(() -> push(sha, "side")).hasMessageContaining("502");
        assertThat(repo.branch("side")).contains(sha);
    }

    @Test
    void aForksHeadIsServedByTheBaseRepositoryOnNoBranch() throws Exception {
        Repo fork = repo.fork("stranger");
        fork.commit("stranger", "main", "Change", Map.of("a.py", "theirs\n"));
        Pull theirs = repo.openPull("stranger", fork, "main", "main");
        String rewritten = theirs.forcePush(Map.of("a.py", "again\n"));
        fetch("refs/pull/2/head:refs/heads/pr", 1, "blob:none");
        assertThat(local.ref("refs/heads/pr")).contains(rewritten);
        assertThat(repo.branches()).doesNotContainValue(rewritten);
        assertThat(api.get("/pulls/2").at("/head/repo/full_name")).isEqualTo("stranger/shop");
        fork.delete();
        assertThat(api.get("/pulls/2").json().at("/head/repo").isNull()).isTrue();
    }

    @Test
    void gitItselfClonesLazilyAndPushesFromAShallowClone(@TempDir Path folder) throws Exception {
        Tools.requireFullSuite();
        String url = repo.makePrivate().cloneUrl().replace("://", "://x-access-token:" + token + "@");
        git(folder, "clone", "--depth=1", "--filter=blob:none", "--branch=" + pull.branch(), url, "shop");
        Path clone = folder.resolve("shop");
        assertThat(clone.resolve("a.py")).hasContent(repo.text(pull.head(), "a.py"));
        assertThat(repo.fetches()).extracting(Fetch::blobs).containsExactly(0L, 3L);

        Files.writeString(clone.resolve("a.py"), "by git\n");
        git(clone, "-c", "user.name=a", "-c", "user.email=a@example.com", "commit", "-am", "Change");
        git(clone, "push");
        assertThat(repo.text(pull.head(), "a.py")).isEqualTo("by git\n");
    }

    private static void git(Path folder, String... arguments) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().retainAll(Set.of("PATH"));
        builder.environment().put("GIT_CONFIG_NOSYSTEM", "1");
        Process git = builder.start();
        String output = new String(git.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(git.waitFor()).as(output).isZero();
    }

    private String commit(String onto, String path) throws Exception {
        try (Transport transport = open(local)) {
            transport.fetch(
                    NullProgressMonitor.INSTANCE, List.of(new RefSpec("+refs/heads/" + onto + ":refs/heads/base")));
        }
        CommitBuilder commit = new CommitBuilder();
        commit.setTreeId(ObjectId.fromString(local.writeTree(repo.sha(onto), Map.of(path, "new\n"))));
        commit.setParentId(local.commit(repo.sha(onto)));
        commit.setAuthor(repo.person("alice"));
        commit.setCommitter(repo.person("alice"));
        return local.writeCommit(commit);
    }

    private RemoteRefUpdate push(String sha, String branch) throws Exception {
        return Git.wrap(local.repository)
                .push()
                .setRemote(repo.cloneUrl())
                .setCredentialsProvider(credentials())
                .setRefSpecs(new RefSpec(sha + ":refs/heads/" + branch))
                .call()
                .iterator()
                .next()
                .getRemoteUpdates()
                .iterator()
                .next();
    }

    private void fetch(String spec, int depth, String filter) throws Exception {
        try (Transport transport = open(local)) {
            transport.setDepth(depth);
            transport.setFilterSpec(FilterSpec.fromFilterLine(filter));
            transport.fetch(NullProgressMonitor.INSTANCE, List.of(new RefSpec(spec)));
        }
    }

    private Transport open(GitStore store) throws Exception {
        Transport transport = Transport.open(store.repository, new URIish(repo.cloneUrl()));
        transport.setCredentialsProvider(credentials());
        return transport;
    }

    private CredentialsProvider credentials() {
        return new UsernamePasswordCredentialsProvider("x-access-token", token);
    }
}
