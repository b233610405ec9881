package dev.mangchi.loop;

import dev.mangchi.source.LineRange;
import dev.mangchi.source.SourceFile;
import dev.mangchi.text.Templates;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Step 4 of a round: the reviewer answers the editor's rejections. */
record Verifying(Refinement refinement, Agenda agenda) implements Question {
    private static final int LINES_ROUND = 15;

    enum Verdict {
        AGREE,
        DISAGREE
    }

    private record Answer(Verdict verdict, String reason) {}

    static Verifying rejections(Refinement refinement) {
        return new Verifying(
                refinement,
                new Agenda(refinement.openFindings().stream()
                        .filter(finding -> !finding.isFromGate() && finding.lastTurnIs(Turn.Kind.REJECT))
                        .toList()));
    }

    @Override
    public Step step() {
        return Step.VERIFY;
    }

    @Override
    public Axis axis() {
        return Lists.last(refinement.rounds()).axis();
    }

    @Override
    public String file() {
        return "";
    }

    @Override
    public String task() {
        SourceFile now = refinement.updated();
        CitedLines cited = new CitedLines(refinement);
        List<LineRange> places = new ArrayList<>();
        for (Finding finding : agenda.findings()) {
            LineRange locus = finding.locus();
            if (locus != null) {
                places.add(locus);
            }
            cited.in(Lists.last(finding.turns())).forEach(citation -> places.add(citation.now()));
        }
        return Templates.render(
                "prompts/verify.md",
                Map.of(
                        "agenda", agenda.render(cited),
                        "ids", agenda.ids(),
                        "firstId", agenda.findings().get(0).id(),
                        "excerpts", DataBlock.of("excerpts of the file: " + now.path(), excerpts(now, places))));
    }

    private static String excerpts(SourceFile file, List<LineRange> places) {
        BitSet shown = new BitSet();
        places.forEach(place -> shown.set(Math.max(1, place.first() - LINES_ROUND), place.last() + LINES_ROUND + 1));
        List<String> runs = new ArrayList<>();
        for (int first = shown.nextSetBit(0); first >= 0; first = shown.nextSetBit(shown.nextClearBit(first))) {
            runs.add(DataBlock.numbered(file, new LineRange(first, shown.nextClearBit(first) - 1)));
        }
        return String.join("[lines left out]\n", runs);
    }

    @Override
    public Refinement answer(String reply) throws InvalidReplyException {
        Map<Finding, Answer> answers = new LinkedHashMap<>();
        for (var entry : agenda.match(ReplyParser.parse(reply, "verifications").get("verifications"))
                .entrySet()) {
            Field answer = entry.getValue();
            answers.put(
                    entry.getKey(),
                    new Answer(
                            answer.get("verdict").oneOf(Verdict.class),
                            answer.get("reason").textOrEmpty()));
        }
        return apply(answers);
    }

    /** What would follow if the reviewer gave every rejection this verdict. */
    Refinement supposing(Verdict verdict) {
        Map<Finding, Answer> answers = new LinkedHashMap<>();
        agenda.findings().forEach(finding -> answers.put(finding, new Answer(verdict, "")));
        return apply(answers);
    }

    private Refinement apply(Map<Finding, Answer> answers) {
        return Draft.change(refinement, draft -> {
            List<String> forced = new ArrayList<>();
            answers.forEach((finding, answer) -> {
                if (answer.verdict() == Verdict.AGREE) {
                    draft.turn(finding.id(), Turn.Kind.AGREE, answer.reason(), Finding.State.DISMISSED);
                    return;
                }
                draft.turn(finding.id(), Turn.Kind.DISAGREE, answer.reason(), Finding.State.OPEN);
                if (disagreedLastTime(finding)) {
                    draft.turn(finding.id(), Turn.Kind.FORCED_ACCEPT, "", Finding.State.OPEN);
                    forced.add(finding.id());
                }
            });
            draft.phase = Phase.ENFORCE;
            draft.forcedAcceptCount += forced.size();
            if (!forced.isEmpty() && draft.forcedAcceptCount >= draft.options.forceAcceptThreshold()) {
                draft.end(
                        TerminationReason.FORCED_ACCEPT_THRESHOLD,
                        "The editor and the reviewer disagreed twice in a row on " + String.join(", ", forced) + ".");
            }
        });
    }

    /** The last turn is the rejection being verified; the one before it is the earlier verdict, if in a row. */
    private static boolean disagreedLastTime(Finding finding) {
        List<Turn> turns = finding.turns();
        return turns.size() > 1 && turns.get(turns.size() - 2).kind() == Turn.Kind.DISAGREE;
    }
}
