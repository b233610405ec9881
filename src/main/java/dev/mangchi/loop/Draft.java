package dev.mangchi.loop;

import dev.mangchi.source.SourceFile;
import dev.mangchi.source.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A refinement being changed into the next one. It never outlives the step that makes it. */
final class Draft {
    private final Refinement base;
    Status status;

    @Nullable
    TerminationReason terminationReason;

    String terminationDetail;
    String reviewer;
    String editor;
    boolean selfReview;
    Options options;
    int forcedAcceptCount;
    final List<Round> rounds;
    final List<Finding> findings;
    final List<Revision> revisions;
    final List<GateRun> gateRuns;
    final List<Call> calls;
    final List<Caution> cautions;
    Syntax.@Nullable Coverage syntax;
    Phase phase;
    int round;

    @Nullable
    String complaint;

    Cursor.@Nullable EarlyReview earlyReview;
    long budgetStart;
    int staleGateRuns;
    boolean ruleHeld;
    Context context;
    SourceFile updated;

    Draft(Refinement base) {
        this.base = base;
        status = base.status();
        terminationReason = base.terminationReason();
        terminationDetail = base.terminationDetail();
        reviewer = base.reviewer();
        editor = base.editor();
        selfReview = base.selfReview();
        options = base.options();
        forcedAcceptCount = base.forcedAcceptCount();
        rounds = new ArrayList<>(base.rounds());
        findings = new ArrayList<>(base.findings());
        revisions = new ArrayList<>(base.revisions());
        gateRuns = new ArrayList<>(base.gateRuns());
        calls = new ArrayList<>(base.calls());
        cautions = new ArrayList<>(base.cautions());
        syntax = base.syntax();
        Cursor cursor = base.cursor();
        phase = cursor.phase();
        round = cursor.round();
        complaint = cursor.complaint();
        earlyReview = cursor.earlyReview();
        budgetStart = cursor.budgetStart();
        staleGateRuns = cursor.staleGateRuns();
        ruleHeld = cursor.ruleHeld();
        context = base.context();
        updated = base.updated();
    }

    static Refinement change(Refinement refinement, Consumer<Draft> change) {
        Draft draft = new Draft(refinement);
        change.accept(draft);
        return draft.build();
    }

    /** Adds a turn of the current round to a finding, which it leaves in the given state. */
    void turn(String findingId, Turn.Kind kind, String reason, Finding.State state) {
        findings.replaceAll(finding ->
                finding.id().equals(findingId) ? finding.after(new Turn(round, kind, reason), state) : finding);
    }

    void end(TerminationReason reason, String detail) {
        status = reason.status();
        terminationReason = reason;
        terminationDetail = detail;
    }

    Refinement build() {
        return new Refinement(
                base.slug(),
                base.path(),
                status,
                terminationReason,
                terminationDetail,
                reviewer,
                editor,
                selfReview,
                options,
                forcedAcceptCount,
                List.copyOf(rounds),
                List.copyOf(findings),
                List.copyOf(revisions),
                List.copyOf(gateRuns),
                List.copyOf(calls),
                List.copyOf(cautions),
                syntax,
                new Cursor(phase, round, complaint, earlyReview, budgetStart, staleGateRuns, ruleHeld),
                context,
                base.original(),
                updated);
    }
}
