package dev.mangchi.text;

/** Something that the user can put right. The message is for them: the cause and the cure, and no stack trace. */
public class RefusalException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RefusalException(String causeAndCure) {
        super(causeAndCure);
    }

    public RefusalException(String causeAndCure, Throwable cause) {
        super(causeAndCure, cause);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
