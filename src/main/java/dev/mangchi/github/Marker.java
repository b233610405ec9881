package dev.mangchi.github;

import dev.mangchi.report.Outgoing;
import dev.mangchi.text.Hashes;

/** A hidden last line by which mangchi finds its own post again, so that a repeated step posts nothing twice. */
public final class Marker {
    private final String line;

    private Marker(String line) {
        this.line = line;
    }

    /** The kind is a word of lower-case letters and hyphens. The key is any text; equal keys give equal markers. */
    public static Marker of(String kind, String key) {
        if (!kind.matches("[a-z]+(-[a-z]+)*")) {
            throw new IllegalArgumentException("Not a kind of marker: " + kind);
        }
        return new Marker("<!-- mangchi:" + kind + ":" + Hashes.sha256(key).substring(0, 20) + " -->");
    }

    String after(Outgoing body) {
        return body.text().stripTrailing() + "\n\n" + line;
    }

    /** Anyone can type a marker, so it counts only in mangchi's own post. */
    boolean marks(Identity self, String author, String body) {
        return self.is(author) && body.stripTrailing().endsWith(line);
    }
}
