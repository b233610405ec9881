package dev.mangchi.loop;

/** The names of a call's prompt and reply in the refinement's folder. */
record TranscriptNames(String prompt, String reply) {
    /** For a valid reply to the step that comes next. A round's second edit, after a forced accept, ends in -2. */
    static TranscriptNames of(Refinement refinement, int round, Step step) {
        long earlier = count(refinement, round, step, true);
        return of(round, step, earlier == 0 ? "" : "-" + (earlier + 1));
    }

    static TranscriptNames ofInvalid(Refinement refinement, int round, Step step) {
        return of(round, step, ".invalid-" + (count(refinement, round, step, false) + 1));
    }

    private static TranscriptNames of(int round, Step step, String suffix) {
        String start = "round-" + round + ".";
        String end = suffix + ".txt";
        return switch (step) {
            case REVIEW -> new TranscriptNames(start + "prompt" + end, start + "codex" + end);
            case EDIT -> new TranscriptNames(start + "claude-prompt" + end, start + "claude" + end);
            case VERIFY -> new TranscriptNames(start + "verify-prompt" + end, start + "verify" + end);
        };
    }

    private static long count(Refinement refinement, int round, Step step, boolean valid) {
        return refinement.calls().stream()
                .filter(call -> call.round() == round && call.step() == step && call.valid() == valid)
                .count();
    }
}
