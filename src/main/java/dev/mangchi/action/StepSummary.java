package dev.mangchi.action;

import dev.mangchi.loop.Refinement;
import dev.mangchi.pullrequest.Outcome;
import dev.mangchi.report.Commands;
import dev.mangchi.report.LastPass;
import dev.mangchi.report.Markdown;
import dev.mangchi.report.StatusLine;
import dev.mangchi.text.Templates;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The few lines on the run's page. The last pass keeps them far below GitHub's 1 MiB, past which it shows none. */
final class StepSummary {
    private StepSummary() {}

    /** The pass keeps links into the repository. */
    static String of(Result result, LastPass pass) {
        return pass.markdown(Templates.render(
                                "action/summary.md",
                                Map.of(
                                        "message",
                                        result.message(),
                                        "files",
                                        result.outcomes().stream()
                                                .map(outcome -> file(outcome, result.swept()))
                                                .toList())))
                        .text()
                + "\n";
    }

    /** Why it did not end well; empty if it did. */
    static String trouble(Outcome outcome) {
        return outcome.problem().isEmpty() ? outcome.refinement().terminationDetail() : outcome.problem();
    }

    private static Map<String, String> file(Outcome outcome, boolean swept) {
        Refinement refinement = outcome.refinement();
        List<String> left = new ArrayList<>();
        links(outcome).forEach((label, url) -> left.add(Markdown.link(label, url)));
        if (outcome.commit() != null) {
            left.add((outcome.applied() ? "Applied commit " : "Suggested commit ") + Markdown.code(outcome.commit()));
        }
        boolean resumable = !swept && !refinement.isFinished() && outcome.recordUrl() != null;
        return Map.of(
                "path", Markdown.code(refinement.path()),
                "status", StatusLine.of(refinement),
                "trouble", trouble(outcome),
                "left", String.join(" · ", left),
                "resume",
                        resumable ? Markdown.code(Commands.ON_PULL_REQUEST.line("--continue", refinement.slug())) : "");
    }

    private static Map<String, String> links(Outcome outcome) {
        Map<String, String> links = new LinkedHashMap<>();
        if (outcome.reviewUrl() != null) {
            links.put("Review", outcome.reviewUrl());
        }
        if (outcome.recordUrl() != null) {
            links.put("Record", outcome.recordUrl());
        }
        return links;
    }
}
