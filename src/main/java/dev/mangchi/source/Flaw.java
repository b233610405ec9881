package dev.mangchi.source;

/** Why a text does not parse, and the lines that the parser could make nothing of. */
record Flaw(LineRange lines, String what) {
    Flaw(int line, String what) {
        this(new LineRange(line, line), what);
    }
}
