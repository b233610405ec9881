package dev.mangchi.git;

import dev.mangchi.report.Outgoing;
import java.time.Instant;
import java.util.Map;
import java.util.Set;

/**
 * What one commit does. The same change on the same parent gives the same commit id, unless GitHub signs it.
 *
 * @param files by path; one that exists keeps its mode
 * @param removed files and folders that go, before {@code files} are written
 */
public record Change(Map<String, byte[]> files, Set<String> removed, Outgoing message, Instant time) {
    public Change(Map<String, byte[]> files, Outgoing message, Instant time) {
        this(files, Set.of(), message, time);
    }
}
