package dev.mangchi.report;

import dev.mangchi.loop.Finding;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Turn;
import dev.mangchi.text.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The suggested commit's message. It is written before the gate runs on that commit, so it says nothing that the
 * gate's verdict or the ending would change: the same text gives the same commit.
 */
final class CommitMessage {
    private static final int WIDTH = 72;
    private static final int MOST_FIXES = 40;

    private CommitMessage() {}

    static String subject(Refinement refinement) {
        String path = Plain.line(refinement.path());
        String name = path.length() + "Harden ".length() <= WIDTH ? path : path.substring(path.lastIndexOf('/') + 1);
        return "Harden " + Plain.line(name, 200);
    }

    static String of(Refinement refinement) {
        List<Finding> edited = refinement.revisions().stream()
                .flatMap(revision -> revision.changes().stream())
                .flatMap(change -> change.findingIds().stream())
                .distinct()
                .flatMap(id -> refinement.finding(id).stream())
                .toList();
        List<String> notes = new ArrayList<>();
        if (edited.size() > MOST_FIXES) {
            notes.add("And " + (edited.size() - MOST_FIXES) + " more.");
        }
        notes.addAll(Caveats.cautions(refinement, Style.PLAIN));
        notes.add("Made by mangchi with " + refinement.reviewer() + " as reviewer and " + refinement.editor()
                + " as editor.");
        if (refinement.selfReview()) {
            notes.add(Outcome.SELF_REVIEW);
        }
        return Rationale.render(
                        "commit.txt",
                        Map.of(
                                "subject", subject(refinement),
                                "fixes",
                                        edited.stream()
                                                .limit(MOST_FIXES)
                                                .map(CommitMessage::item)
                                                .toList(),
                                "notes",
                                        notes.stream()
                                                .map(note -> Words.wrap(note, "", "", WIDTH))
                                                .toList()))
                + "\n";
    }

    private static String item(Finding finding) {
        String what = finding.isFromGate()
                ? "Repair after the gate failed. "
                        + Words.gist(
                                finding.last(Turn.Kind.ACCEPT).map(Turn::reason).orElse(""), 300)
                : Words.gist(finding.problem(), 300);
        boolean missed = !finding.isFromGate() && finding.last(Turn.Kind.ACCEPT).isEmpty();
        return Words.wrap(finding.id() + (missed ? " (edited, but not fixed): " : ": ") + what, "- ", "  ", WIDTH);
    }
}
