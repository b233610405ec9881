package dev.mangchi.kit.github;

import static dev.mangchi.kit.github.Json.obj;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Rulesets and classic protection. Branches are chosen by a glob in which {@code **} crosses slashes. Rules bind Git
 * pushes and the API, not what a test does through {@link Repo}.
 */
public final class Rules {
    record Refusal(String reason, String explanation) {}

    private record Rule(
            String branches, String type, ObjectNode parameters, String complaint, Predicate<Push> broken) {}

    private final Repo repo;
    private final List<Rule> rules = new CopyOnWriteArrayList<>();
    final Map<String, List<String>> classic = new ConcurrentHashMap<>();

    Rules(Repo repo) {
        this.repo = repo;
    }

    public Rules requireSignatures(String branches) {
        return add(
                branches,
                "required_signatures",
                null,
                "Commits must have verified signatures.",
                push -> !push.deleted()
                        && !repo.signed.containsAll(
                                repo.git.log(push.after(), repo.branches().values())));
    }

    public Rules restrictCreation(String branches) {
        return add(branches, "creation", null, "Cannot create ref due to creations being restricted.", Push::created);
    }

    public Rules restrictUpdates(String branches) {
        return add(
                branches,
                "update",
                obj("update_allows_fetch_and_merge", false),
                "Cannot update this protected ref.",
                Rules::updates);
    }

    public Rules restrictDeletion(String branches) {
        return add(branches, "deletion", null, "Cannot delete this branch", Push::deleted);
    }

    public Rules blockForcePushes(String branches) {
        return add(branches, "non_fast_forward", null, "Cannot force-push to this branch", Push::forced);
    }

    public Rules requirePullRequests(String branches) {
        return add(
                branches,
                "pull_request",
                Json.fill(
                        obj("required_approving_review_count", 1),
                        false,
                        "dismiss_stale_reviews_on_push require_code_owner_review require_last_push_approval required_review_thread_resolution"),
                "Changes must be made through a pull request.",
                Rules::updates);
    }

    /** Required checks, by a ruleset. */
    public Rules requireChecks(String branches, String... names) {
        return requireChecks(
                branches, Arrays.stream(names).map(name -> obj("context", name)).toList());
    }

    /** A required check that only one App may report. */
    public Rules requireCheckFrom(String branches, String name, long appId) {
        return requireChecks(branches, List.of(obj("context", name, "integration_id", appId)));
    }

    private Rules requireChecks(String branches, List<ObjectNode> checks) {
        return add(
                branches,
                "required_status_checks",
                obj("required_status_checks", checks, "strict_required_status_checks_policy", false),
                "Required status checks are expected.",
                push -> updates(push)
                        && !checks.stream()
                                .allMatch(it -> repo.checks.passed(
                                        push.after(), it.get("context").asText())));
    }

    /** Classic protection, with these required checks. */
    public Rules protect(String branch, String... requiredChecks) {
        classic.put(branch, List.of(requiredChecks));
        return this;
    }

    public void clear() {
        rules.clear();
        classic.clear();
    }

    private Rules add(String branches, String type, ObjectNode parameters, String complaint, Predicate<Push> broken) {
        rules.add(new Rule(branches, type, parameters, complaint, broken));
        return this;
    }

    private static boolean updates(Push push) {
        return !push.created() && !push.deleted();
    }

    static boolean matches(String glob, String branch) {
        return branch.matches(Pattern.quote(glob).replace("**", "\\E.+\\Q").replace("*", "\\E[^/]*\\Q"));
    }

    /** All rules belong to one ruleset, which has no bypass list. */
    ObjectNode ruleset() {
        return obj(
                "id",
                1,
                "name",
                "Rules",
                "source",
                repo.fullName(),
                "enforcement",
                "active",
                "current_user_can_bypass",
                "never");
    }

    List<ObjectNode> json(String branch) {
        return rules.stream()
                .filter(rule -> matches(rule.branches, branch))
                .map(rule -> {
                    ObjectNode json = obj(
                            "type",
                            rule.type,
                            "ruleset_source_type",
                            "Repository",
                            "ruleset_source",
                            repo.fullName(),
                            "ruleset_id",
                            1);
                    return rule.parameters == null ? json : Json.with(json, "parameters", rule.parameters);
                })
                .toList();
    }

    Optional<Refusal> refusal(Push push, Token caller) {
        if (push.ref().startsWith("refs/pull/")) {
            return Optional.of(new Refusal("deny updating a hidden ref", ""));
        } else if (!push.ref().startsWith(GitStore.HEADS)) {
            return Optional.empty();
        }
        List<String> required = classic.get(push.branch());
        if (required != null
                && (push.forced()
                        || push.deleted()
                        || !required.stream().allMatch(name -> repo.checks.passed(push.after(), name)))) {
            return Optional.of(new Refusal(
                    "protected branch hook declined",
                    "error: GH006: Protected branch update failed for " + push.ref() + "."));
        }
        return rules.stream()
                .filter(rule -> matches(rule.branches, push.branch()) && rule.broken.test(push))
                .findFirst()
                .map(rule -> new Refusal(
                        "push declined due to repository rule violations",
                        "error: GH013: Repository rule violations found for " + push.ref() + ".\n\n- "
                                + rule.complaint))
                .or(() -> push.deleted() || caller.may(repo, "workflows:write")
                        ? Optional.empty()
                        : newWorkflow(push.after())
                                .map(path -> new Refusal(
                                        "refusing to allow a GitHub App to create or update workflow `" + path
                                                + "` without `workflows` permission",
                                        "")));
    }

    /** A workflow file that no branch has with the same content. */
    private Optional<String> newWorkflow(String commit) {
        Collection<String> tips = repo.branches().values();
        return repo.git.node(commit, ".github/workflows").stream()
                .flatMap(folder -> repo.git.list(folder.sha(), true).keySet().stream())
                .map(name -> ".github/workflows/" + name)
                .filter(path ->
                        tips.stream().noneMatch(tip -> repo.git.node(tip, path).equals(repo.git.node(commit, path))))
                .findFirst();
    }
}
