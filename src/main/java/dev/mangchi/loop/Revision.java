package dev.mangchi.loop;

import dev.mangchi.source.Patch;
import java.util.List;

/** The edits of one reply. Its patches apply together to the text that the revision before it left. */
public record Revision(int round, List<Change> changes) {
    /** One edit, and the findings that asked for it. */
    public record Change(List<String> findingIds, Patch patch) {}

    public List<Patch> patches() {
        return changes.stream().map(Change::patch).toList();
    }
}
