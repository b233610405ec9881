package dev.mangchi.kit.github;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * A repository: what people do to it, and what a test reads back. A {@code ref} is a branch or a commit id, and
 * {@code files} maps paths to strings, bytes or {@link Entry}s.
 */
public final class Repo {
    final FakeGitHub github;
    final GitStore git;
    final Repo parent;
    final Checks checks = new Checks(this);
    final List<Issue> numbered = new CopyOnWriteArrayList<>();
    final List<Fetch> fetches = new CopyOnWriteArrayList<>();
    final Set<String> signed = ConcurrentHashMap.newKeySet();
    volatile boolean isPrivate;
    volatile boolean archived;
    volatile boolean hasIssues = true;
    volatile boolean draftsAllowed = true;
    volatile boolean actionsMayOpenPulls;

    private final long id;
    private volatile String fullName;
    private final String defaultBranch;
    private final Map<String, String> roles = new ConcurrentHashMap<>();
    private final List<Push> pushes = new CopyOnWriteArrayList<>();
    private final Rules rules = new Rules(this);
    private final Ci ci = new Ci(this);

    Repo(FakeGitHub github, String fullName, String defaultBranch, Repo parent) {
        this.github = github;
        this.id = github.nextId();
        this.fullName = fullName;
        this.defaultBranch = defaultBranch;
        this.parent = parent;
        this.git = new GitStore(fullName, defaultBranch);
        roles.put(fullName.split("/", 2)[0], "admin");
    }

    public long id() {
        return id;
    }

    public String fullName() {
        return fullName;
    }

    public String owner() {
        return fullName.split("/", 2)[0];
    }

    public String name() {
        return fullName.split("/", 2)[1];
    }

    public String defaultBranch() {
        return defaultBranch;
    }

    public String htmlUrl() {
        return github.webUrl() + "/" + fullName;
    }

    public String cloneUrl() {
        return htmlUrl() + ".git";
    }

    // Settings

    /** Gives a role: admin, maintain, write, triage, read, or {@code unknown} for an account that is gone. */
    public Repo permit(String login, String role) {
        roles.put(login, role);
        return this;
    }

    /** Unlike GitHub, the fake does not redirect from the old name. */
    public void rename(String name) {
        ObjectNode changes = Json.obj("repository", Json.obj("name", Json.obj("from", name())));
        fullName = owner() + "/" + name;
        github.webhooks().announce("repository", this, owner(), Json.obj("action", "renamed", "changes", changes));
    }

    public Repo makePrivate() {
        isPrivate = true;
        return this;
    }

    public Repo archive() {
        archived = true;
        return this;
    }

    public Repo disableIssues() {
        hasIssues = false;
        return this;
    }

    /** As in a private repository on a plan without draft pull requests. */
    public Repo disableDrafts() {
        draftsAllowed = false;
        return this;
    }

    /** Turns on "Allow GitHub Actions to create and approve pull requests", which is off at first. */
    public Repo letActionsOpenPulls() {
        actionsMayOpenPulls = true;
        return this;
    }

    public Repo install() {
        github.change(() -> Installation.add(github, this));
        return this;
    }

    public Installation installation() {
        return installed().orElseThrow();
    }

    /** A fresh token of the App's installation. */
    public String token() {
        return installation().token();
    }

    public Rules rules() {
        return rules;
    }

    public Ci ci() {
        return ci;
    }

    public Checks checks() {
        return checks;
    }

    // What people do

    /** Commits on a branch, which starts from the default branch if it is new, and returns the commit's id. */
    public String commit(String author, String branch, String message, Map<String, ?> files) {
        return github.locked(() -> {
            String sha = commitOn(branch(branch).orElseGet(() -> sha(defaultBranch)), author, message, files);
            setBranch(author, branch, sha);
            return sha;
        });
    }

    /** Creates or moves a branch, by force if need be. */
    public void setBranch(String actor, String branch, String ref) {
        github.change(() -> move(GitStore.HEADS + branch, sha(ref), Token.user(actor)));
    }

    public void deleteBranch(String actor, String branch) {
        github.change(() -> move(GitStore.HEADS + branch, Push.NONE, Token.user(actor)));
    }

    /** Commits the files on the branch, and opens a pull request from it to the default branch. */
    public Pull openPull(String author, String branch, Map<String, ?> files) {
        commit(author, branch, "Change " + branch, files);
        return openPull(author, this, branch, defaultBranch);
    }

    /** Opens a pull request from a branch of this repository or of a fork. */
    public Pull openPull(String author, Repo from, String branch, String base) {
        return github.locked(
                () -> new Pull(this, author, "Change " + branch, "", from, branch, base).open(Token.user(author)));
    }

    public Issue openIssue(String author, String title, String body) {
        return github.locked(() -> {
            Issue issue = new Issue(this, author, title, body);
            numbered.add(issue);
            return issue;
        });
    }

    /** A fork, on which the App is not installed. */
    public Repo fork(String owner) {
        return github.locked(() -> {
            Repo fork = new Repo(github, owner + "/" + name(), defaultBranch, this);
            fork.git.copyFrom(git, sha(defaultBranch));
            fork.git.setRef(GitStore.HEADS + defaultBranch, sha(defaultBranch));
            github.repos.add(fork);
            return fork;
        });
    }

    public void delete() {
        github.repos.remove(this);
        installed().ifPresent(installation -> installation.remove(this));
    }

    /** The event of a workflow that someone starts by hand, or that its schedule starts. It goes to no webhook. */
    public Delivery workflowEvent(String event, String actor, Map<String, String> inputs) {
        return github.webhooks()
                .event(
                        event,
                        this,
                        actor,
                        event.equals("schedule")
                                ? Json.obj("schedule", "0 3 * * 1")
                                : Json.obj(
                                        "inputs",
                                        inputs,
                                        "ref",
                                        GitStore.HEADS + defaultBranch,
                                        "workflow",
                                        ".github/workflows/mangchi.yml"));
    }

    // What a test reads

    /** Commit ids by branch name. */
    public Map<String, String> branches() {
        return git.refs(GitStore.HEADS);
    }

    public Optional<String> branch(String name) {
        return git.ref(GitStore.HEADS + name);
    }

    public String sha(String ref) {
        return git.resolve(ref)
                .orElseThrow(() -> new AssertionError(
                        fullName + " has no " + ref + "; it has " + branches().keySet()));
    }

    public List<String> paths(String ref) {
        return List.copyOf(git.list(sha(ref), true).keySet());
    }

    public byte[] bytes(String ref, String path) {
        return git.bytes(blobId(ref, path));
    }

    public String text(String ref, String path) {
        return new String(bytes(ref, path), StandardCharsets.UTF_8);
    }

    public String blobId(String ref, String path) {
        return node(ref, path).sha();
    }

    /** Such as {@code 100755}. */
    public String mode(String ref, String path) {
        return node(ref, path).mode().toString();
    }

    public Commit commit(String ref) {
        RevCommit commit = git.commit(sha(ref));
        List<String> parents =
                Arrays.stream(commit.getParents()).map(RevCommit::name).toList();
        List<String> changed =
                FileChange.between(git, parents.isEmpty() ? null : parents.get(0), commit.name()).stream()
                        .map(FileChange::path)
                        .toList();
        return new Commit(
                commit.name(),
                parents,
                commit.getFullMessage(),
                commit.getAuthorIdent().getName(),
                commit.getAuthorIdent().getEmailAddress(),
                changed,
                signed.contains(commit.name()));
    }

    /** Newest first. */
    public List<Commit> log(String ref) {
        return git.log(sha(ref), List.of()).stream().map(this::commit).toList();
    }

    public List<Pull> pulls() {
        return numbered.stream()
                .filter(Pull.class::isInstance)
                .map(Pull.class::cast)
                .toList();
    }

    /** Without the pull requests. */
    public List<Issue> issues() {
        return numbered.stream().filter(issue -> !(issue instanceof Pull)).toList();
    }

    public List<Push> pushes() {
        return List.copyOf(pushes);
    }

    public List<Fetch> fetches() {
        return List.copyOf(fetches);
    }

    // For the server

    private GitStore.Node node(String ref, String path) {
        return git.node(sha(ref), path)
                .orElseThrow(() -> new AssertionError(ref + " has no " + path + "; it has " + paths(ref)));
    }

    String url() {
        return github.apiUrl() + "/repos/" + fullName;
    }

    Optional<Installation> installed() {
        return github.app().installation(owner()).filter(installation -> installation.repos.contains(this));
    }

    String role(String login) {
        return roles.getOrDefault(login, isPrivate || login.endsWith("[bot]") ? "none" : "read");
    }

    String permission(String login) {
        return role(login).replace("maintain", "write").replace("triage", "read");
    }

    String association(String login) {
        return login.equals(owner()) ? "OWNER" : roles.containsKey(login) ? "COLLABORATOR" : "NONE";
    }

    PersonIdent person(String login) {
        return new PersonIdent(login, github.users.email(login), github.now(), ZoneOffset.UTC);
    }

    String commitOn(String parentSha, String author, String message, Map<String, ?> files) {
        return commitTree(
                git.writeTree(parentSha, files), parentSha == null ? List.of() : List.of(parentSha), author, message);
    }

    String commitTree(String tree, List<String> parents, String author, String message) {
        CommitBuilder commit = new CommitBuilder();
        commit.setTreeId(ObjectId.fromString(tree));
        commit.setParentIds(parents.stream().map(ObjectId::fromString).toList());
        commit.setAuthor(person(author));
        commit.setCommitter(person(author));
        commit.setMessage(message);
        return git.writeCommit(commit);
    }

    Push pushOf(String ref, String before, String after, Token pusher) {
        boolean forced = !before.equals(Push.NONE) && !after.equals(Push.NONE) && !git.contains(after, before);
        return new Push(ref, before, after, pusher.login(), forced);
    }

    void move(String ref, String sha, Token pusher) {
        Push push = pushOf(ref, git.ref(ref).orElse(Push.NONE), sha, pusher);
        git.setRef(ref, sha);
        moved(push, pusher);
    }

    /** Everything that follows a push. */
    void moved(Push push, Token pusher) {
        pushes.add(push);
        if (push.ref().startsWith(GitStore.HEADS)) {
            github.webhooks().announce("push", this, pusher.login(), new RepoViews(this).push(push));
            ci.pushed(push, pusher);
            (parent == null ? this : parent).pulls().forEach(pull -> pull.follow(this, push, pusher));
        }
    }

    ObjectNode json() {
        return new RepoViews(this).repository();
    }
}
