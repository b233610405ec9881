package dev.mangchi.kit.models;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.loop.Axis;
import java.util.List;
import java.util.function.Function;

/** Builds valid replies, as JSON. The pieces are JSON nodes, so {@code .put("severity", "LOW")} varies one. */
public final class Replies {
    private Replies() {}

    /** A reviewer that passes every round. */
    public static Function<Asked, String> alwaysPass() {
        return asked -> pass(asked.axis());
    }

    /** Both roles: round 1 finds one fault at the locus and fixes it, and every later round passes. */
    public static Function<Asked, String> oneFix(String locus, String old, String replacement) {
        return asked -> switch (asked.step()) {
            case REVIEW ->
                asked.round() == 1
                        ? review(asked.axis(), issue(locus, "An empty input gives the wrong result."))
                        : pass(asked.axis());
            case EDIT -> decisions(accept(id(1, asked.axis(), 1), old, replacement));
            case VERIFY -> throw new AssertionError("Nothing was rejected");
        };
    }

    public static String id(int round, Axis axis, int number) {
        return "R" + round + "." + axis + "#" + number;
    }

    public static String pass(Axis axis) {
        return review(axis);
    }

    /** REVISE with the issues, numbered from 1; PASS if there are none. */
    public static String review(Axis axis, ObjectNode... issues) {
        ObjectNode review = object().put("axis", axis.toString())
                .put("verdict", issues.length == 0 ? "PASS" : "REVISE")
                .put("no_changes_suggested", issues.length == 0);
        ArrayNode numbered = review.putArray("issues");
        for (ObjectNode issue : issues) {
            ObjectNode copy = object().put("id", numbered.size() + 1);
            copy.setAll(issue);
            numbered.add(copy);
        }
        if (axis == Axis.ROBUSTNESS) {
            ObjectNode subAxes = review.putObject("sub_axes");
            List.of("concurrency", "failure_recovery", "data_integrity", "state_transitions")
                    .forEach(name -> subAxes.put(name, "N/A: the file keeps no state."));
        }
        return review.toString();
    }

    /** The locus is like {@code auth.py:42} or {@code auth.py:42-47}. */
    public static ObjectNode issue(String locus, String problem) {
        return object().put("severity", "HIGH")
                .put("confidence", "HIGH")
                .put("locus", locus)
                .put("problem", problem)
                .put("proposed_fix", "Handle that case.");
    }

    public static String decisions(ObjectNode... decisions) {
        return holding(object(), "decisions", decisions).toString();
    }

    public static ObjectNode accept(String id, String old, String replacement) {
        return accept(id, edit(old, replacement));
    }

    public static ObjectNode accept(String id, ObjectNode... edits) {
        return holding(decision(id, "ACCEPT", "The finding holds."), "edits", edits);
    }

    /** The reason must hold a citation, such as {@code auth.py:12}. */
    public static ObjectNode reject(String id, String reason) {
        return holding(decision(id, "REJECT", reason), "edits");
    }

    public static ObjectNode edit(String old, String replacement) {
        return object().put("old", old).put("new", replacement);
    }

    public static ObjectNode edit(String old, String replacement, int line) {
        return edit(old, replacement).put("line", line);
    }

    public static String verifications(ObjectNode... verifications) {
        return holding(object(), "verifications", verifications).toString();
    }

    public static ObjectNode agree(String id) {
        return object().put("issue_id", id).put("verdict", "AGREE").put("reason", "The cited line covers it.");
    }

    public static ObjectNode disagree(String id, String reason) {
        return object().put("issue_id", id).put("verdict", "DISAGREE").put("reason", reason);
    }

    private static ObjectNode decision(String id, String decision, String reason) {
        return object().put("issue_id", id).put("decision", decision).put("reason", reason);
    }

    private static ObjectNode holding(ObjectNode parent, String name, ObjectNode... items) {
        parent.putArray(name).addAll(List.of(items));
        return parent;
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }
}
