package dev.mangchi.loop;

/** Counts a reply's values as they are read, with YAML aliases expanded, and refuses too many or too deep. */
final class TreeLimits {
    static final int MOST_CHARACTERS = 1_000_000;
    static final int MOST_DEPTH = 20;
    static final int MOST_ALIASES = 50;
    private static final int MOST_VALUES = 20_000;

    private int values;
    private long characters;

    void count(int depth) throws InvalidReplyException {
        if (depth > MOST_DEPTH) {
            throw new InvalidReplyException("The reply is nested more than " + MOST_DEPTH + " levels deep.");
        }
        if (++values > MOST_VALUES) {
            throw new InvalidReplyException("The reply holds more than " + MOST_VALUES + " values.");
        }
    }

    String count(String text) throws InvalidReplyException {
        characters += text.length();
        if (characters > MOST_CHARACTERS) {
            throw tooLong();
        }
        return text;
    }

    static InvalidReplyException tooLong() {
        return new InvalidReplyException("The reply is longer than " + MOST_CHARACTERS + " characters.");
    }
}
