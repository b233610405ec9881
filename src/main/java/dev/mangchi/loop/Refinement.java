package dev.mangchi.loop;

import dev.mangchi.source.SourceFile;
import dev.mangchi.source.Syntax;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything about the hardening of one file, at one moment.
 *
 * @param terminationDetail for an abort, its cause in a sentence or two, which may quote foreign text; else empty
 * @param reviewer the name of the model that last had the role; likewise the editor
 * @param syntax null until the loop has looked at the file
 */
public record Refinement(
        String slug,
        String path,
        Status status,
        @Nullable TerminationReason terminationReason,
        String terminationDetail,
        String reviewer,
        String editor,
        boolean selfReview,
        Options options,
        int forcedAcceptCount,
        List<Round> rounds,
        List<Finding> findings,
        List<Revision> revisions,
        List<GateRun> gateRuns,
        List<Call> calls,
        List<Caution> cautions,
        Syntax.@Nullable Coverage syntax,
        Cursor cursor,
        Context context,
        SourceFile original,
        SourceFile updated) {
    public static final int MOST_ROUNDS = 5;

    /** Throws {@code RefusalException} for the self-review of a path that suggests security code. */
    public static Refinement start(String slug, SourceFile file, Context context, Options options, Models models) {
        Refinement fresh = new Refinement(
                slug,
                file.path(),
                Status.RUNNING,
                null,
                "",
                "",
                "",
                false,
                options,
                0,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                null,
                Cursor.START,
                context,
                file,
                file);
        return Transitions.cast(fresh, models);
    }

    /** Converged or closed. An aborted refinement is not finished: it resumes. */
    public boolean isFinished() {
        return status == Status.CONVERGED || status == Status.CLOSED;
    }

    /** Whether the caller must now run the gate on the updated text and hand the result to {@link Gating#record}. */
    public boolean awaitsGate() {
        return status == Status.RUNNING && cursor.phase() == Phase.GATE;
    }

    public boolean hasChanges() {
        return !original.sha256().equals(updated.sha256());
    }

    public List<Finding> findings(Finding.State state) {
        return findings.stream().filter(finding -> finding.status() == state).toList();
    }

    public List<Finding> openFindings() {
        return findings(Finding.State.OPEN);
    }

    public Optional<Finding> finding(String id) {
        return findings.stream().filter(finding -> finding.id().equals(id)).findFirst();
    }

    public List<Axis> axesNotReviewed() {
        List<Axis> reviewed = axesReviewed();
        return Arrays.stream(Axis.values())
                .filter(axis -> !reviewed.contains(axis))
                .toList();
    }

    /** The axis of each round so far. */
    List<Axis> axesReviewed() {
        return rounds.stream().map(Round::axis).toList();
    }

    /** The gate's latest word on the updated text as it now stands; empty if that text was never gated. */
    public Optional<GateResult> gateOnUpdated() {
        return gateRuns.stream()
                .filter(run -> run.textSha256().equals(updated.sha256()))
                .reduce((earlier, later) -> later)
                .map(GateRun::result);
    }

    /** The original, then the text after each revision. */
    public List<SourceFile> versions() {
        List<SourceFile> versions = new ArrayList<>(List.of(original));
        revisions.forEach(revision -> versions.add(Lists.last(versions).patched(revision.patches())));
        return List.copyOf(versions);
    }

    /** All that was paid for, by the model's name. */
    public Map<String, Usage> usageByModel() {
        Map<String, Usage> usage = new LinkedHashMap<>();
        calls.forEach(call -> usage.merge(call.model(), call.usage(), Usage::plus));
        Cursor.EarlyReview early = cursor.earlyReview();
        if (early != null) {
            usage.merge(early.model(), early.reply().usage(), Usage::plus);
        }
        return usage;
    }
}
