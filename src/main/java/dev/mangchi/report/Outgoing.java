package dev.mangchi.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** Text that has been through the {@link LastPass}, which alone can make one. GitHub is sent nothing else. */
public final class Outgoing {
    private final String text;

    Outgoing(String text) {
        this.text = text;
    }

    /** {@link LastPass#plain} for a caller that holds no secrets, and whose text cannot quote any. */
    public static Outgoing plain(String text) {
        return new LastPass(List.of()).plain(text);
    }

    public String text() {
        return text;
    }

    int bytes() {
        return text.getBytes(UTF_8).length;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Outgoing that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
