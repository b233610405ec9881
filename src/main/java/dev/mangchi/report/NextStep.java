package dev.mangchi.report;

import dev.mangchi.loop.Finding;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.TerminationReason;
import dev.mangchi.loop.Turn;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A command to type, and what for: a phrase that reads on from the command. */
record NextStep(String command, String purpose) {
    private static final int MOST_RULINGS = 5;

    /** How an unfinished refinement goes on; nothing for a finished one. */
    static List<NextStep> toResume(Refinement refinement, Commands commands) {
        if (refinement.isFinished() || commands.equals(Commands.NONE)) {
            return List.of();
        }
        String slug = refinement.slug();
        String resume = commands.line("--continue", slug);
        TerminationReason reason = refinement.terminationReason();
        return switch (reason == null ? TerminationReason.INTERRUPTED : reason) {
            case FORCED_ACCEPT_THRESHOLD -> rulings(refinement, commands);
            case ROUND_BUDGET ->
                List.of(new NextStep(
                        commands.line("--continue", slug, "--force-round"),
                        "resumes it and pays for the larger round"));
            case CONTEXT_WINDOW ->
                List.of(
                        new NextStep(commands.line("--stop", slug), "ends it, so that you can split the file"),
                        new NextStep(resume, "tries again, though no flag lifts this limit"));
            case TOKEN_BUDGET -> List.of(new NextStep(resume, "resumes it with a new budget"));
            case INVALID_REPLY -> List.of(new NextStep(resume, "asks the model again"));
            case MODEL_UNAVAILABLE -> List.of(new NextStep(resume, "resumes it once the model can answer"));
            case GATE_FAILED, GATE_UNAVAILABLE -> afterGate(refinement, commands);
            default -> List.of(new NextStep(resume, "resumes it where it left off"));
        };
    }

    static String inMarkdown(List<NextStep> steps) {
        return steps.stream()
                .map(step -> Markdown.code(step.command()) + " " + step.purpose())
                .collect(Collectors.joining(". Or ", "", "."));
    }

    private static List<NextStep> afterGate(Refinement refinement, Commands commands) {
        List<NextStep> steps = new ArrayList<>();
        steps.add(new NextStep(commands.line("--continue", refinement.slug()), "runs the gate again"));
        refinement.openFindings().stream()
                .filter(finding ->
                        finding.isFromGate() && refinement.terminationReason() == TerminationReason.GATE_FAILED)
                .forEach(finding -> steps.add(new NextStep(
                        commands.line("--continue", refinement.slug(), "--accept", finding.id()),
                        "has the editor repair the failure")));
        steps.add(new NextStep(commands.line("--stop", refinement.slug()), "ends it as it stands"));
        return steps;
    }

    private static List<NextStep> rulings(Refinement refinement, Commands commands) {
        List<NextStep> steps = new ArrayList<>();
        steps.add(new NextStep(
                commands.line("--continue", refinement.slug()), "sides with the reviewer and gets the fix"));
        refinement.openFindings().stream()
                .filter(finding -> finding.last(Turn.Kind.FORCED_ACCEPT).isPresent())
                .map(Finding::id)
                .limit(MOST_RULINGS)
                .forEach(id -> steps.add(new NextStep(
                        commands.line("--continue", refinement.slug(), "--dismiss", id),
                        "sides with the editor and drops the finding")));
        return steps;
    }
}
