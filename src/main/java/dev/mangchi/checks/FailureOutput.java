package dev.mangchi.checks;

import dev.mangchi.github.Repo;
import dev.mangchi.text.Plain;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the editor needs to repair failed checks: each one's summary, annotations, and the end of its failing step. */
record FailureOutput(Repo repo) {
    static final int MOST_CHARACTERS = 11_000;
    private static final int MOST_CHECKS = 3;
    private static final int LONGEST_LINE = 300;
    private static final Pattern TIMESTAMP = Pattern.compile("^\\uFEFF?\\d{4}-\\d\\d-\\d\\dT[\\d:.]++Z ?");

    String of(List<Check> failed) {
        int each = MOST_CHARACTERS / Math.min(MOST_CHECKS, failed.size()) - 2;
        return failed.stream()
                .limit(MOST_CHECKS)
                .map(check -> describe(check, each))
                .collect(Collectors.joining("\n\n"));
    }

    private String describe(Check check, int room) {
        List<String> parts = new ArrayList<>(List.of("Failed check: " + Plain.line(check.name(), 100)));
        parts.add(start(Plain.text(check.output()), check.hasLog() ? room / 5 : room / 2));
        if (check.hasAnnotations()) {
            parts.add(start(annotations(check), room / 4));
        }
        parts.removeIf(String::isBlank);
        if (check.hasLog()) {
            int left = room - String.join("\n", parts).length() - 30;
            parts.add(repo.workflows()
                    .endOfLog(check.runId())
                    .map(log -> "End of its log:\n" + usefulEnd(log, left))
                    .orElse("Its log could not be read."));
        }
        return String.join("\n", parts);
    }

    private String annotations(Check check) {
        return repo.checkRuns().annotations(check.runId()).stream()
                .filter(note -> note.level().equals("failure"))
                .map(note -> Plain.line(note.path() + ":" + note.line() + ": " + note.message(), LONGEST_LINE))
                .collect(Collectors.joining("\n"));
    }

    /** Up to the first step that failed: what follows is uploads and clean-up. */
    static String usefulEnd(String log, int room) {
        List<String> lines = log.lines()
                .map(line ->
                        Plain.text(TIMESTAMP.matcher(line).replaceFirst("")).stripTrailing())
                .filter(line -> !line.isEmpty() && !line.equals("##[endgroup]"))
                .toList();
        Deque<String> kept = new ArrayDeque<>();
        int used = 0;
        for (int i = endOfFailure(lines) - 1; i >= 0; i--) {
            String line = start(lines.get(i).replaceFirst("^##\\[\\w+]", ""), LONGEST_LINE);
            used += line.length() + 1;
            if (used > room) {
                break;
            }
            kept.push(line);
        }
        return String.join("\n", kept);
    }

    private static int endOfFailure(List<String> lines) {
        int afterError = 0;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (line.startsWith("##[error]Process completed")) {
                return i + 1;
            }
            if (line.equals("Post job cleanup.")) {
                return afterError > 0 ? afterError : i;
            }
            afterError = line.startsWith("##[error]") ? i + 1 : afterError;
        }
        return lines.size();
    }

    private static String start(String text, int most) {
        if (text.length() <= most) {
            return text;
        }
        return text.substring(0, Character.isLowSurrogate(text.charAt(most - 1)) ? most - 2 : most - 1) + "…";
    }
}
