package dev.mangchi.loop;

import dev.mangchi.source.Edit;
import dev.mangchi.text.Plain;
import dev.mangchi.text.Templates;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Steps 2 and 3 of a round: the editor accepts and edits, or rejects and cites, and the diff is checked. */
record Deciding(Refinement refinement, Agenda agenda) implements Question {
    private static final int MOST_EDITS = 100;

    private enum Decision {
        ACCEPT,
        REJECT
    }

    /** Every open finding: those carried over, then the new ones. */
    static Deciding open(Refinement refinement) {
        return new Deciding(refinement, new Agenda(refinement.openFindings()));
    }

    /** The findings that have just been taken out of the editor's hands. */
    static Deciding forced(Refinement refinement) {
        return new Deciding(
                refinement,
                new Agenda(refinement.openFindings().stream()
                        .filter(finding -> finding.lastTurnIs(Turn.Kind.FORCED_ACCEPT)
                                || finding.lastTurnIs(Turn.Kind.USER_ACCEPT))
                        .toList()));
    }

    @Override
    public Step step() {
        return Step.EDIT;
    }

    @Override
    public Axis axis() {
        return Lists.last(refinement.rounds()).axis();
    }

    @Override
    public String file() {
        return DataBlock.of(refinement.updated());
    }

    @Override
    public String task() {
        String gate = ids(Finding::isFromGate);
        // A forced finding may not be rejected, so it is not offered that way out.
        String noOp = ids(
                finding -> finding.lastTurnIs(Turn.Kind.NO_OP_ACCEPT) && !finding.isFromGate() && !finding.isForced());
        return Templates.render(
                "prompts/edit.md",
                Map.of(
                        "agenda", agenda.render(new CitedLines(refinement)),
                        "ids", agenda.ids(),
                        "firstId", agenda.findings().get(0).id(),
                        "name", Plain.line(Locus.fileName(refinement.path())),
                        "forced", ids(Finding::isForced),
                        "gate", gate,
                        "noOp", noOp,
                        "changes", EarlierChanges.render(refinement, !gate.isEmpty())));
    }

    private String ids(Predicate<Finding> which) {
        return new Agenda(agenda.findings().stream().filter(which).toList()).ids();
    }

    @Override
    public Refinement answer(String reply) throws InvalidReplyException {
        Map<Finding, String> reasons = new LinkedHashMap<>();
        Map<String, List<Edit>> accepted = new LinkedHashMap<>();
        for (var entry : agenda.match(ReplyParser.parse(reply, "decisions").get("decisions"))
                .entrySet()) {
            Finding finding = entry.getKey();
            Field decision = entry.getValue();
            List<Edit> edits = edits(decision.get("edits"));
            reasons.put(finding, reason(decision));
            if (decision.get("decision").oneOf(Decision.class) == Decision.ACCEPT) {
                accepted.put(finding.id(), edits);
            } else {
                checkRejection(finding, reason(decision), edits);
            }
        }
        Revising revising = Revising.of(refinement, accepted);
        return Draft.change(refinement, draft -> {
            draft.phase = draft.phase == Phase.DECIDE ? Phase.VERIFY : Phase.CONCLUDE;
            reasons.forEach((finding, reason) -> {
                if (accepted.containsKey(finding.id())) {
                    accept(draft, finding, reason, revising.changesLocusOf(finding));
                } else {
                    reject(draft, finding, reason);
                }
            });
            revising.applyTo(draft);
        });
    }

    private static void accept(Draft draft, Finding finding, String reason, boolean changed) {
        // Only a pass of the gate fixes the gate's finding.
        Finding.State state = changed && !finding.isFromGate() ? Finding.State.FIXED : Finding.State.OPEN;
        draft.turn(finding.id(), changed ? Turn.Kind.ACCEPT : Turn.Kind.NO_OP_ACCEPT, reason, state);
    }

    private static void reject(Draft draft, Finding finding, String reason) {
        boolean stands = !finding.isFromGate() && (!draft.options.verify() || draft.selfReview);
        draft.turn(finding.id(), Turn.Kind.REJECT, reason, stands ? Finding.State.DISMISSED : Finding.State.OPEN);
        if (finding.isFromGate()) {
            draft.end(TerminationReason.GATE_FAILED, "The gate failed, and the editor declined to repair it.");
        }
    }

    private static String reason(Field decision) throws InvalidReplyException {
        String reason = decision.get("reason").textOrEmpty();
        String citation = decision.get("citation").textOrEmpty();
        return reason.contains(citation) ? reason : (reason + " (" + citation + ")").strip();
    }

    private static List<Edit> edits(Field given) throws InvalidReplyException {
        List<Edit> edits = new ArrayList<>();
        for (Field edit : given.items(MOST_EDITS)) {
            Field line = edit.get("line");
            edits.add(new Edit(
                    edit.get("old").exactText(),
                    edit.get("new").exactText(),
                    line.isAbsent() ? null : Integer.valueOf(line.number())));
        }
        return edits;
    }

    private void checkRejection(Finding finding, String reason, List<Edit> edits) throws InvalidReplyException {
        String rejection = "The REJECT of " + finding.id();
        if (finding.isForced()) {
            throw new InvalidReplyException(
                    rejection + " is not allowed: that dispute is over. ACCEPT it, with edits.");
        }
        if (!edits.isEmpty()) {
            throw new InvalidReplyException(rejection + " has edits; a REJECT has none.");
        }
        Evidence.Citations cited = new Evidence(refinement.updated(), refinement).citationsIn(reason);
        if (!cited.invented().isEmpty()) {
            throw new InvalidReplyException(rejection + " cites " + Plain.line(String.join(", ", cited.invented()), 200)
                    + ", which is not in what you were shown.");
        }
        if (cited.inFile().isEmpty() && cited.elsewhere() == 0) {
            throw new InvalidReplyException(rejection + " has no citation. Its reason must name a line, as "
                    + Locus.fileName(refinement.path()) + ":LINE, or a test that you were shown.");
        }
    }
}
