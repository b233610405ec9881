package dev.mangchi.store;

import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;

/** A stored file is not as mangchi wrote it. */
public final class DamagedFileException extends RefusalException {
    private static final long serialVersionUID = 1L;

    private final String name;

    public DamagedFileException(String name, String fault) {
        super(name + " is damaged (" + Plain.line(fault, 200)
                + "); restore it from a copy, or move its folder away to start again.");
        this.name = name;
    }

    String name() {
        return name;
    }
}
