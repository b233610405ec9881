package dev.mangchi.kit.github;

import java.nio.charset.StandardCharsets;
import org.eclipse.jgit.lib.FileMode;

/** A file to commit that is not a plain one. Plain ones are given as strings or bytes. */
public final class Entry {
    public static final Entry DELETED = new Entry(FileMode.MISSING, new byte[0]);

    final FileMode mode;
    final byte[] content;

    Entry(FileMode mode, byte[] content) {
        this.mode = mode;
        this.content = content;
    }

    public static Entry executable(String text) {
        return new Entry(FileMode.EXECUTABLE_FILE, text.getBytes(StandardCharsets.UTF_8));
    }

    public static Entry symlink(String target) {
        return new Entry(FileMode.SYMLINK, target.getBytes(StandardCharsets.UTF_8));
    }

    public static Entry submodule() {
        return new Entry(FileMode.GITLINK, "a commit of another repository".getBytes(StandardCharsets.UTF_8));
    }

    static Entry of(Object value) {
        if (value instanceof Entry entry) {
            return entry;
        }
        return new Entry(
                FileMode.REGULAR_FILE,
                value instanceof byte[] bytes ? bytes : ((String) value).getBytes(StandardCharsets.UTF_8));
    }
}
