package dev.mangchi.checks;

/**
 * One check run or commit status.
 *
 * @param appId 0 for a status, whose App GitHub does not tell
 * @param workflow the file and {@code event} that started it; empty outside GitHub Actions
 * @param runId 0 for anything but a check run
 */
record Check(
        String name,
        State state,
        long appId,
        String workflow,
        String event,
        long suiteId,
        long runId,
        boolean hasLog,
        boolean hasAnnotations,
        String output,
        String url) {
    enum State {
        RUNNING,
        PASSED,
        NEUTRAL,
        SKIPPED,
        FAILED,
        CANCELLED,
        NEEDS_A_PERSON;

        /** From a check run's conclusion or a status's state. What mangchi does not know is never a pass. */
        static State of(String word) {
            return switch (word) {
                case "", "pending" -> RUNNING;
                case "success" -> PASSED;
                case "neutral" -> NEUTRAL;
                case "skipped" -> SKIPPED;
                case "failure", "error", "timed_out", "startup_failure" -> FAILED;
                case "action_required" -> NEEDS_A_PERSON;
                default -> CANCELLED;
            };
        }
    }

    /** Two workflows can each have a job of one name. */
    boolean sameJob(Check other) {
        return name.equals(other.name) && appId == other.appId && workflow.equals(other.workflow);
    }

    boolean is(State wanted) {
        return state == wanted;
    }
}
