package dev.mangchi.github;

import dev.mangchi.text.RefusalException;

/** GitHub understood the request and refused it. Repeating it will not help. */
public class RejectedException extends RefusalException {
    private static final long serialVersionUID = 1L;

    private final int status;

    RejectedException(int status, String message) {
        super(message);
        this.status = status;
    }

    /** Whether the token may not do it, or the server has no such thing. */
    public boolean isUnavailable() {
        return status == 403 || status == 404;
    }

    public int status() {
        return status;
    }
}
