package dev.mangchi.loop;

/** A reply that breaks a rule. The message goes back to the model with its one retry. */
final class InvalidReplyException extends Exception {
    private static final long serialVersionUID = 1L;

    InvalidReplyException(String reason) {
        super(reason);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
