package dev.mangchi.loop;

import dev.mangchi.source.Diff;
import dev.mangchi.text.Plain;
import java.util.stream.Collectors;

/** Tells the editor, who remembers nothing, what earlier rounds did, so that it does not undo them. */
final class EarlierChanges {
    private static final int SUMMARY_LINE = 100;

    private EarlierChanges() {}

    /** The whole diff helps to repair a failed gate; otherwise a line for each fix is enough. */
    static String render(Refinement refinement, boolean withDiff) {
        String fixes = refinement.findings(Finding.State.FIXED).stream()
                .filter(finding -> !finding.isFromGate())
                .map(finding -> "lines " + finding.locus() + ": " + Plain.line(finding.problem(), SUMMARY_LINE))
                .collect(Collectors.joining("\n"));
        String summary = fixes.isEmpty() ? "" : DataBlock.of("fixed in earlier rounds", fixes);
        return withDiff && refinement.hasChanges()
                ? summary
                        + DataBlock.of(
                                "the edits so far",
                                Diff.between(refinement.original(), refinement.updated())
                                        .unified())
                : summary;
    }
}
