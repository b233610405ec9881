package dev.mangchi.loop;

import dev.mangchi.source.Syntax;

/** The order of a round's steps. */
final class Phases {
    private Phases() {}

    /** Takes every step that needs nobody, up to the next model call, the gate or the end. */
    static Refinement settle(Refinement refinement) {
        Refinement current = refinement;
        while (current.status() == Status.RUNNING && needsNobody(current)) {
            current = switch (current.cursor().phase()) {
                case PREPARE -> prepare(current);
                case DECIDE -> skipTo(current, Phase.VERIFY);
                case VERIFY -> skipTo(current, Phase.ENFORCE);
                case ENFORCE -> skipTo(current, Phase.CONCLUDE);
                default -> Endings.conclude(current);
            };
        }
        return current;
    }

    /** What a settled, running refinement asks next, unless it awaits the gate. */
    static Question question(Refinement refinement) {
        return switch (refinement.cursor().phase()) {
            case REVIEW -> new Reviewing(refinement);
            case DECIDE -> Deciding.open(refinement);
            case VERIFY -> Verifying.rejections(refinement);
            case ENFORCE -> Deciding.forced(refinement);
            case PREPARE, CONCLUDE, GATE -> throw new IllegalStateException("No model is asked in this phase");
        };
    }

    private static boolean needsNobody(Refinement refinement) {
        return switch (refinement.cursor().phase()) {
            case PREPARE, CONCLUDE -> true;
            case REVIEW, GATE -> false;
            case DECIDE -> Deciding.open(refinement).agenda().isEmpty();
            case VERIFY -> Verifying.rejections(refinement).agenda().isEmpty();
            case ENFORCE -> Deciding.forced(refinement).agenda().isEmpty();
        };
    }

    private static Refinement prepare(Refinement refinement) {
        return Draft.change(refinement, draft -> {
            draft.context = ShownContext.fit(refinement.context(), refinement.original());
            draft.syntax = Syntax.coverage(refinement.original());
            draft.phase = Phase.REVIEW;
        });
    }

    private static Refinement skipTo(Refinement refinement, Phase phase) {
        return Draft.change(refinement, draft -> {
            draft.phase = phase;
            draft.complaint = null;
        });
    }
}
