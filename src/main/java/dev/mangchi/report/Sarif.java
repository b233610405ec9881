package dev.mangchi.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Finding;
import dev.mangchi.loop.Refinement;
import dev.mangchi.source.LineRange;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * The findings as SARIF 2.1.0, on the lines of the original files. Fixed findings are results too, since the original
 * has them until the change is taken. Dismissed ones are left out: GitHub would raise an alert even for a suppressed one.
 */
public final class Sarif {
    private static final String GATE = "gate";

    private Sarif() {}

    public static String of(List<Refinement> refinements, String toolVersion, LastPass pass) {
        ObjectNode log = JsonNodeFactory.instance.objectNode();
        log.put("$schema", "https://json.schemastore.org/sarif-2.1.0.json").put("version", "2.1.0");
        ObjectNode run = log.putArray("runs").addObject();
        ArrayNode rules = run.putObject("tool")
                .putObject("driver")
                .put("name", "mangchi")
                .put("version", toolVersion)
                .putArray("rules");
        for (Axis axis : Axis.values()) {
            rule(rules, axis.toString(), "A " + axis + " problem");
        }
        rule(rules, GATE, "The refined file fails the gate");
        ArrayNode notifications = run.putArray("invocations")
                .addObject()
                .put("executionSuccessful", refinements.stream().allMatch(Refinement::isFinished))
                .putArray("toolExecutionNotifications");
        ArrayNode results = run.putArray("results");
        for (Refinement refinement : refinements) {
            String status = refinement.path() + ": " + StatusLine.of(refinement) + ". "
                    + Caveats.notChecked(refinement, Style.PLAIN);
            message(notifications.addObject().put("level", refinement.isFinished() ? "note" : "error"), status, pass);
            refinement.findings().stream()
                    .filter(finding ->
                            finding.isOpen() || (finding.status() == Finding.State.FIXED && !finding.isFromGate()))
                    .forEach(finding -> result(results.addObject(), refinement, finding, pass));
        }
        return log.toPrettyString() + "\n";
    }

    private static void rule(ArrayNode rules, String id, String description) {
        rules.addObject().put("id", id).putObject("shortDescription").put("text", description);
    }

    private static void result(ObjectNode result, Refinement refinement, Finding finding, LastPass pass) {
        result.put("ruleId", finding.isFromGate() ? GATE : String.valueOf(finding.axis()));
        result.put(
                "level",
                switch (finding.severity()) {
                    case HIGH -> "error";
                    case MEDIUM -> "warning";
                    case LOW -> "note";
                });
        String fix = finding.isOpen() ? "" : "\nThe refined file has a fix.";
        message(result, Argument.plain(finding) + fix, pass);
        ObjectNode location = result.putArray("locations").addObject().putObject("physicalLocation");
        location.putObject("artifactLocation").put("uri", uri(refinement.path()));
        LineRange lines = finding.originalLocus() == null ? new LineRange(1, 1) : finding.originalLocus();
        location.putObject("region").put("startLine", lines.first()).put("endLine", lines.last());
        result.putObject("properties")
                .put("id", finding.id())
                .put("status", finding.status().name())
                .put("confidence", finding.confidence().name())
                .put("selfReview", refinement.selfReview());
    }

    /** In a SARIF message, brackets make a link and braces a placeholder. */
    private static void message(ObjectNode parent, String text, LastPass pass) {
        String literal =
                pass.plain(text).text().replaceAll("[\\\\\\[\\]]", "\\\\$0").replaceAll("[{}]", "$0$0");
        parent.putObject("message").put("text", literal);
    }

    private static String uri(String path) {
        return URLEncoder.encode(path, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("%2F", "/");
    }
}
