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

    public int status() {
        return status;
    }
}
