package dev.mangchi.store;

import dev.mangchi.loop.AxisSelection;
import dev.mangchi.loop.Finding;
import dev.mangchi.loop.Phase;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.TerminationReason;
import dev.mangchi.loop.Usage;
import java.util.stream.IntStream;

/** What holds for every refinement that the loop saved, beyond the types of its fields. */
final class StateRules {
    /** Far more than five rounds make; each costs a pass over the file when the state is read. */
    private static final int MOST_REVISIONS = 200;

    private StateRules() {}

    static void check(Refinement state) {
        require(Slugs.isSlug(state.slug()), "slug is not a slug");
        require(state.path().equals(state.original().path()), "path names another file");
        TerminationReason reason = state.terminationReason();
        require(
                state.status() == (reason == null ? Status.RUNNING : reason.status()),
                "status and termination_reason disagree");
        require(
                state.status() != Status.CONVERGED || state.openFindings().isEmpty(),
                "it has converged with an open finding");
        AxisSelection axes = state.options().axes();
        require(axes.selected().contains(axes.first()), "its first axis is not selected");
        checkRounds(state);
        require(
                state.findings().stream().map(Finding::id).distinct().count()
                        == state.findings().size(),
                "two findings share an id");
        require(
                state.findings().stream().allMatch(finding -> finding.isFromGate() == (finding.locus() == null)),
                "a finding lacks its axis or its locus");
        require(state.revisions().size() <= MOST_REVISIONS, "it has too many revisions");
        require(state.calls().stream().allMatch(call -> isCount(call.usage())), "a token count is negative");
        int stale = state.cursor().staleGateRuns();
        require(stale >= 0 && stale <= state.gateRuns().size(), "cursor.stale_gate_runs is out of range");
    }

    private static void checkRounds(Refinement state) {
        int reviewed = state.rounds().size();
        require(
                reviewed <= Refinement.MOST_ROUNDS
                        && IntStream.range(0, reviewed)
                                .allMatch(i -> state.rounds().get(i).n() == i + 1),
                "its rounds are not numbered from 1 to at most " + Refinement.MOST_ROUNDS);
        int round = state.cursor().round();
        Phase phase = state.cursor().phase();
        boolean awaitsReview = phase == Phase.PREPARE || phase == Phase.REVIEW;
        require(
                round >= 1 && round <= Refinement.MOST_ROUNDS && round == (awaitsReview ? reviewed + 1 : reviewed),
                "cursor.round does not match its rounds");
    }

    private static boolean isCount(Usage usage) {
        return usage.input() >= 0 && usage.output() >= 0 && usage.cacheRead() >= 0 && usage.cacheWrite() >= 0;
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new DamagedFileException(StateJson.NAME, fault);
        }
    }
}
