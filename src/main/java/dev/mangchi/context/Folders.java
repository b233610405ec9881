package dev.mangchi.context;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Arithmetic on repository paths. A folder ends with a slash, and the root is empty. */
final class Folders {
    private Folders() {}

    /** The folder that holds a file or another folder; the root for the root. */
    static String of(String path) {
        return path.substring(0, path.lastIndexOf('/', path.length() - 2) + 1);
    }

    /** The folders that hold the path, nearest first and the root last. */
    static List<String> above(String path) {
        List<String> folders = new ArrayList<>();
        for (String folder = path; !folder.isEmpty(); ) {
            folder = of(folder);
            folders.add(folder);
        }
        return folders;
    }

    /** Empty if it leads out of the repository. */
    static Optional<String> resolve(String folder, String relative) {
        Deque<String> parts = new ArrayDeque<>();
        for (String part : (folder + relative).split("/", -1)) {
            if (part.equals("..")) {
                if (parts.pollLast() == null) {
                    return Optional.empty();
                }
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return Optional.of(String.join("/", parts));
    }
}
