package dev.mangchi.report;

import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Revision;
import dev.mangchi.source.Patch;
import dev.mangchi.source.SourceFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A run of bytes that edits have rewritten: where it stood in the original, where it stands now, and whose edits they
 * were. Ends are exclusive. Between regions the two texts are the same.
 */
record Region(int beforeStart, int beforeEnd, int afterStart, int afterEnd, Set<String> findingIds) {
    /** In file order. Edits that touch, in one round or across rounds, share a region. */
    static List<Region> of(Refinement refinement) {
        List<SourceFile> versions = refinement.versions();
        List<Region> regions = List.of();
        for (int i = 0; i < refinement.revisions().size(); i++) {
            byte[] text = versions.get(i).bytes();
            List<Revision.Change> lastFirst = refinement.revisions().get(i).changes().stream()
                    .sorted(Comparator.comparingInt(
                                    (Revision.Change change) -> change.patch().start())
                            .thenComparingInt(change -> change.patch().end())
                            .reversed())
                    .toList();
            for (Revision.Change change : lastFirst) {
                regions = after(regions, change, text);
            }
        }
        return regions;
    }

    Region through(Region later) {
        Set<String> ids = new HashSet<>(findingIds);
        ids.addAll(later.findingIds);
        return new Region(beforeStart, later.beforeEnd, afterStart, later.afterEnd, ids);
    }

    /** Models quote unchanged text round an edit; that part belongs to nobody. */
    private static List<Region> after(List<Region> regions, Revision.Change change, byte[] text) {
        Patch patch = change.patch();
        byte[] replacement = patch.replacement();
        int prefix = Arrays.mismatch(text, patch.start(), patch.end(), replacement, 0, replacement.length);
        if (prefix < 0) {
            return regions;
        }
        int start = patch.start() + prefix;
        int end = patch.end();
        int kept = replacement.length;
        while (end > start && kept > prefix && text[end - 1] == replacement[kept - 1]) {
            end--;
            kept--;
        }
        return rewritten(regions, start, end, kept - prefix - (end - start), change.findingIds());
    }

    private static List<Region> rewritten(List<Region> regions, int start, int end, int growth, List<String> by) {
        List<Region> result = new ArrayList<>();
        List<Region> later = new ArrayList<>();
        Set<String> ids = new HashSet<>(by);
        int from = start;
        int to = end;
        int shiftAtStart = 0;
        int shiftAtEnd = 0;
        for (Region region : regions) {
            if (region.afterStart > end) {
                later.add(new Region(
                        region.beforeStart,
                        region.beforeEnd,
                        region.afterStart + growth,
                        region.afterEnd + growth,
                        region.findingIds));
                continue;
            }
            shiftAtEnd = region.afterEnd - region.beforeEnd;
            if (region.afterEnd < start) {
                shiftAtStart = shiftAtEnd;
                result.add(region);
            } else {
                from = Math.min(from, region.afterStart);
                to = Math.max(to, region.afterEnd);
                ids.addAll(region.findingIds);
            }
        }
        result.add(new Region(from - shiftAtStart, to - shiftAtEnd, from, to + growth, ids));
        result.addAll(later);
        return result;
    }
}
