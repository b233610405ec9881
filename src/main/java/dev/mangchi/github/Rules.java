package dev.mangchi.github;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;

/** What rulesets and classic protection demand of a branch. */
public final class Rules {
    private final Api api;

    /** {@code appId} is the App that must report it, or 0 for any. */
    public record RequiredCheck(String name, long appId) {}

    Rules(Api api) {
        this.api = api;
    }

    public List<RequiredCheck> requiredChecks(String branch) {
        Stream<RequiredCheck> ruled = rules(branch, "required_status_checks").stream()
                .flatMap(rule -> Json.items(rule.at("/parameters/required_status_checks")))
                .map(check -> required(check, "integration_id"));
        Stream<RequiredCheck> classic = api
                .needing("contents: read")
                .find("/branches/" + Api.encode(branch))
                .map(found -> found.at("/protection/required_status_checks"))
                .filter(checks -> !Json.text(checks, "/enforcement_level").equals("off"))
                .stream()
                .flatMap(checks -> checks.path("checks").isEmpty()
                        ? Json.items(checks.path("contexts")).map(name -> new RequiredCheck(name.asText(), 0))
                        : Json.items(checks.path("checks")).map(check -> required(check, "app_id")));
        return Stream.concat(ruled, classic).distinct().toList();
    }

    /** By rulesets; classic protection tells only an administrator. The branch need not exist. */
    public boolean requireSignatures(String branch) {
        return !rules(branch, "required_signatures").isEmpty();
    }

    /** Only if GitHub says that this token may not bypass the rule. */
    public boolean forbidCreating(String branch) {
        try {
            return rules(branch, "creation").stream()
                    .map(rule -> api.get("/rulesets/" + rule.path("ruleset_id").asLong()))
                    .anyMatch(ruleset ->
                            Json.text(ruleset, "/current_user_can_bypass").equals("never"));
        } catch (RejectedException untold) {
            return false;
        }
    }

    private static RequiredCheck required(JsonNode check, String appField) {
        return new RequiredCheck(
                Json.text(check, "/context"), Math.max(0, check.path(appField).asLong()));
    }

    private List<JsonNode> rules(String branch, String type) {
        try {
            return api.needing("metadata: read")
                    .list("/rules/branches/" + Api.encode(branch))
                    .filter(rule -> Json.text(rule, "/type").equals(type))
                    .toList();
        } catch (RejectedException e) {
            // Older servers have no rulesets, and GitHub's free plan has none for private repositories.
            if (e.isUnavailable()) {
                return List.of();
            }
            throw e;
        }
    }
}
