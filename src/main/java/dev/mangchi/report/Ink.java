package dev.mangchi.report;

/** The colours of the terminal. */
enum Ink {
    BOLD(1),
    DIM(2),
    RED(31),
    GREEN(32),
    YELLOW(33),
    CYAN(36);

    private static final String ESCAPE = Character.toString(0x1B) + "[";

    private final int code;

    Ink(int code) {
        this.code = code;
    }

    String on(String text) {
        return ESCAPE + code + "m" + text + ESCAPE + "0m";
    }
}
