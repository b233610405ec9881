package dev.mangchi.loop;

/** A model gave no complete answer. The message names the cause and the cure, and holds no key. */
public final class ModelUnavailableException extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Reply partial;

    public ModelUnavailableException(String causeAndCure) {
        this(causeAndCure, new Reply("", Usage.NONE));
    }

    /** For a reply that was cut off or refused: what came, and what it cost, is still kept. */
    public ModelUnavailableException(String causeAndCure, Reply partial) {
        super(causeAndCure);
        this.partial = partial;
    }

    public Reply partial() {
        return partial;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
