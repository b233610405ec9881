package dev.mangchi.git;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;

/**
 * How a server takes a fetch. GitHub speaks version 2 with filters, but a proxy may drop the header that asks for it.
 *
 * @param filters whether it leaves objects out, and serves them later by their ids
 */
record Dialect(boolean version2, boolean filters) {
    static Dialect of(List<String> advertisement) {
        if (advertisement.contains("version 2")) {
            return new Dialect(true, offered(advertisement, "fetch=").contains("filter"));
        }
        return new Dialect(
                false, offered(advertisement, "\0").containsAll(List.of("filter", "allow-reachable-sha1-in-want")));
    }

    /** A depth of 0 is for trees and blobs. */
    byte[] fetch(Collection<ObjectId> wants, int depth, String filter) {
        List<String> lines = new ArrayList<>();
        wants.forEach(id -> lines.add("want " + id.name()));
        if (depth > 0) {
            lines.add("deepen " + depth);
        }
        if (filters) {
            lines.add("filter " + filter);
        }
        if (version2) {
            lines.addAll(List.of("no-progress", "ofs-delta", "done"));
            return command("fetch", lines);
        }
        lines.set(0, lines.get(0) + " side-band-64k no-progress ofs-delta shallow" + (filters ? " filter" : ""));
        return new PacketWriter().lines(lines).end().lines(List.of("done")).bytes();
    }

    /** For version 2. */
    static byte[] command(String name, List<String> arguments) {
        return new PacketWriter()
                .lines(List.of("command=" + name))
                .delimiter()
                .lines(arguments)
                .end()
                .bytes();
    }

    private static List<String> offered(List<String> advertisement, String after) {
        return advertisement.stream()
                .filter(line -> line.contains(after))
                .limit(1)
                .flatMap(line -> Stream.of(
                        line.substring(line.indexOf(after) + after.length()).split(" ", -1)))
                .toList();
    }
}
