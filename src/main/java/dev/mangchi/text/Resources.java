package dev.mangchi.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The files that the jar carries under {@code mangchi/}. */
public final class Resources {
    private Resources() {}

    public static String text(String name) {
        return new String(bytes(name), UTF_8);
    }

    public static byte[] bytes(String name) {
        try (InputStream in = Resources.class.getResourceAsStream("/mangchi/" + name)) {
            if (in == null) {
                throw new IllegalArgumentException("The jar has no resource mangchi/" + name);
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
