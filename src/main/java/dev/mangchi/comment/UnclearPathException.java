package dev.mangchi.comment;

import dev.mangchi.text.RefusalException;
import java.util.List;

/** A command named no one file. The message ends where a list of the likely ones can follow. */
public final class UnclearPathException extends RefusalException {
    private static final long serialVersionUID = 1L;

    private final transient List<String> choices;

    public UnclearPathException(String cause, List<String> choices) {
        super(cause);
        this.choices = List.copyOf(choices);
    }

    public List<String> choices() {
        return choices;
    }
}
