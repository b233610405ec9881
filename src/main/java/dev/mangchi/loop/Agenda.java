package dev.mangchi.loop;

import dev.mangchi.text.Plain;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The findings that one call must answer, each exactly once. */
record Agenda(List<Finding> findings) {
    private static final int MOST_ENTRIES = 500;

    boolean isEmpty() {
        return findings.isEmpty();
    }

    String ids() {
        return findings.stream().map(Finding::id).collect(Collectors.joining(", "));
    }

    /** Each finding with its entry of the reply, in the agenda's order. */
    Map<Finding, Field> match(Field entries) throws InvalidReplyException {
        Map<Finding, Field> given = new LinkedHashMap<>();
        for (Field entry : entries.items(MOST_ENTRIES)) {
            Field idField = entry.get("issue_id");
            String id = idField.text();
            Finding finding = findings.stream()
                    .filter(candidate -> candidate.id().equalsIgnoreCase(id))
                    .findFirst()
                    .orElseThrow(() -> idField.invalid("is '" + Plain.line(id, 60) + "', but the ids are " + ids()));
            if (given.put(finding, entry) != null) {
                throw entries.invalid("has two entries for " + finding.id());
            }
        }
        Map<Finding, Field> ordered = new LinkedHashMap<>();
        for (Finding finding : findings) {
            Field entry = given.get(finding);
            if (entry == null) {
                throw entries.invalid("has no entry for " + finding.id());
            }
            ordered.put(finding, entry);
        }
        return ordered;
    }

    /** Each finding and the argument so far, for a prompt. */
    String render(CitedLines cited) {
        return findings.stream().map(finding -> render(finding, cited)).collect(Collectors.joining());
    }

    private static String render(Finding finding, CitedLines cited) {
        if (finding.isFromGate()) {
            return DataBlock.of(finding.id() + ", the output of the failed checks", finding.problem());
        }
        StringBuilder text = new StringBuilder("Problem: " + finding.problem() + "\n");
        if (!finding.proposedFix().isEmpty()) {
            text.append("Proposed fix: ").append(finding.proposedFix()).append('\n');
        }
        finding.turns().forEach(turn -> text.append(render(turn, cited)));
        return DataBlock.of(
                finding.id() + ", lines " + finding.locus() + ", severity " + finding.severity() + ", confidence "
                        + finding.confidence(),
                text.toString());
    }

    private static String render(Turn turn, CitedLines cited) {
        String move =
                switch (turn.kind()) {
                    case NO_OP_ACCEPT -> "the editor accepted, but changed nothing near these lines: ";
                    case REJECT -> "the editor rejected: ";
                    case DISAGREE -> "the reviewer disagreed: ";
                    default -> "";
                };
        return move.isEmpty() ? "" : "Round " + turn.round() + ", " + move + turn.reason() + cited.note(turn) + "\n";
    }
}
