package dev.mangchi.cli;

import dev.mangchi.loop.Refinement;

/** The exit statuses, from best to worst. */
final class ExitStatus {
    static final int OK = 0;
    static final int OPEN_FINDINGS = 1;
    static final int REFUSED = 2;
    static final int ABORTED = 3;

    private ExitStatus() {}

    static int of(Refinement refinement) {
        if (!refinement.isFinished()) {
            return ABORTED;
        }
        return refinement.openFindings().isEmpty() ? OK : OPEN_FINDINGS;
    }
}
