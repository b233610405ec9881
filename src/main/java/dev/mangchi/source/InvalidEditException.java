package dev.mangchi.source;

/** An edit that must not be applied. The message tells the model what was wrong and how to do better. */
public final class InvalidEditException extends Exception {
    private static final long serialVersionUID = 1L;

    public InvalidEditException(String reason) {
        super(reason);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
