package dev.mangchi.loop;

import java.util.List;
import java.util.Optional;

/** The rules that end a refinement after a round. */
final class Endings {
    private Endings() {}

    /** Closes the round, then ends the refinement, asks for the gate, or opens the next round. */
    static Refinement conclude(Refinement refinement) {
        Refinement closed = closeRound(refinement);
        Optional<TerminationReason> rule = rule(closed);
        if (Gating.isDue(closed, rule.isPresent())) {
            return Gating.ask(Draft.change(closed, draft -> draft.ruleHeld |= rule.isPresent()));
        }
        return rule.map(reason -> end(closed, reason)).orElseGet(() -> nextRound(closed));
    }

    static Refinement closeRound(Refinement refinement) {
        Round last = Lists.last(refinement.rounds())
                .withClean(refinement.openFindings().isEmpty());
        return Draft.change(refinement, draft -> draft.rounds.set(draft.rounds.size() - 1, last));
    }

    static Refinement end(Refinement refinement, TerminationReason reason) {
        return Draft.change(refinement, draft -> draft.end(reason, ""));
    }

    static Refinement nextRound(Refinement refinement) {
        return Draft.change(refinement, draft -> {
            draft.round++;
            draft.phase = Phase.REVIEW;
        });
    }

    /** The first rule that holds. */
    static Optional<TerminationReason> rule(Refinement refinement) {
        List<Round> rounds = refinement.rounds();
        List<Axis> reviewed = refinement.axesReviewed();
        List<Round> lastTwo = rounds.subList(Math.max(0, rounds.size() - 2), rounds.size());
        boolean covered = reviewed.contains(Axis.CORRECTNESS) && reviewed.contains(Axis.SECURITY);
        if (lastTwo.size() == 2
                && lastTwo.stream().allMatch(Round::clean)
                && reviewed.containsAll(refinement.options().axes().named())) {
            if (covered && lastTwo.stream().allMatch(round -> passed(round) && round.noChangesSuggested())) {
                return Optional.of(TerminationReason.TWO_CONSECUTIVE_PASS);
            }
            if (covered || lastTwo.stream().noneMatch(Endings::passed)) {
                return Optional.of(TerminationReason.TWO_VERIFIED_ROUNDS);
            }
        }
        List<Axis> passedAsItStands = rounds.stream()
                .filter(round -> passed(round)
                        && round.reviewedSha256().equals(refinement.updated().sha256()))
                .map(Round::axis)
                .toList();
        if (refinement.openFindings().isEmpty()
                && passedAsItStands.containsAll(refinement.options().axes().selected())) {
            return Optional.of(TerminationReason.AXES_EXHAUSTED);
        }
        return isLastRound(refinement) ? Optional.of(TerminationReason.ROUND_CAP) : Optional.empty();
    }

    static boolean isLastRound(Refinement refinement) {
        return refinement.rounds().size() >= Refinement.MOST_ROUNDS;
    }

    private static boolean passed(Round round) {
        return round.verdict() == Round.Verdict.PASS;
    }
}
