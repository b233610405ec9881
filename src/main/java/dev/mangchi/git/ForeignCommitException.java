package dev.mangchi.git;

import dev.mangchi.text.RefusalException;

/** One of mangchi's branches holds a commit by someone else, which mangchi never overwrites. */
public final class ForeignCommitException extends RefusalException {
    private static final long serialVersionUID = 1L;

    public ForeignCommitException(String branch) {
        super("The branch `" + branch + "` holds a commit that mangchi did not make, so mangchi left it alone."
                + " Merge, rename or delete that branch, then try again.");
    }
}
