package dev.mangchi.report;

import dev.mangchi.loop.Refinement;
import dev.mangchi.source.Diff;
import dev.mangchi.source.Hunk;
import dev.mangchi.source.Patch;
import dev.mangchi.source.SourceFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One hunk from the original to the updated text, and the findings whose edits made it. */
record LineEdit(Hunk hunk, Set<String> findingIds) {
    /** In file order; together they are the whole change. For texts whose lines end in a single byte. */
    static List<LineEdit> of(Refinement refinement) {
        byte[] before = refinement.original().bytes();
        byte[] after = refinement.updated().bytes();
        List<LineEdit> edits = new ArrayList<>();
        for (Region region : wholeLines(Region.of(refinement), before, after)) {
            int beforeLine = linesIn(before, region.beforeStart());
            int afterLine = linesIn(after, region.afterStart());
            Diff diff = Diff.between(
                    part(refinement.original(), region.beforeStart(), region.beforeEnd(), before.length),
                    part(refinement.updated(), region.afterStart(), region.afterEnd(), after.length));
            for (Hunk hunk : diff.hunks()) {
                edits.add(new LineEdit(
                        new Hunk(
                                beforeLine + hunk.beforeStart(),
                                beforeLine + hunk.beforeEnd(),
                                afterLine + hunk.afterStart(),
                                afterLine + hunk.afterEnd()),
                        region.findingIds()));
            }
        }
        return edits;
    }

    LineEdit through(LineEdit later) {
        Set<String> ids = new HashSet<>(findingIds);
        ids.addAll(later.findingIds);
        return new LineEdit(
                new Hunk(hunk.beforeStart(), later.hunk.beforeEnd(), hunk.afterStart(), later.hunk.afterEnd()), ids);
    }

    /** With unchanged lines above and below. */
    LineEdit widened(int above, int below) {
        return new LineEdit(
                new Hunk(
                        hunk.beforeStart() - above,
                        hunk.beforeEnd() + below,
                        hunk.afterStart() - above,
                        hunk.afterEnd() + below),
                findingIds);
    }

    /** Grows each region until it starts and ends between lines in both texts, joining those that then meet. */
    private static List<Region> wholeLines(List<Region> regions, byte[] before, byte[] after) {
        List<Region> result = new ArrayList<>();
        int next = 0;
        while (next < regions.size()) {
            Region region = regions.get(next++);
            int rest = restOfLine(region, before, after);
            while (next < regions.size() && sharesLine(region.beforeEnd() + rest, regions.get(next), before)) {
                region = region.through(regions.get(next++));
                rest = restOfLine(region, before, after);
            }
            int lead = 0;
            while (!startsLine(before, region.beforeStart() - lead)) {
                lead++;
            }
            result.add(new Region(
                    region.beforeStart() - lead,
                    region.beforeEnd() + rest,
                    region.afterStart() - lead,
                    region.afterEnd() + rest,
                    region.findingIds()));
        }
        return result;
    }

    private static boolean sharesLine(int lineEnd, Region next, byte[] before) {
        return next.beforeStart() < lineEnd || !startsLine(before, lineEnd);
    }

    private static int restOfLine(Region region, byte[] before, byte[] after) {
        if (startsLine(before, region.beforeEnd()) && startsLine(after, region.afterEnd())) {
            return 0;
        }
        int end = Math.min(region.beforeEnd() + 1, before.length);
        while (end < before.length && !startsLine(before, end)) {
            end++;
        }
        return end - region.beforeEnd();
    }

    private static boolean startsLine(byte[] text, int offset) {
        return offset == 0 || text[offset - 1] == '\n';
    }

    private static int linesIn(byte[] text, int end) {
        int lines = 0;
        for (int i = 0; i < end; i++) {
            lines += text[i] == '\n' ? 1 : 0;
        }
        return lines;
    }

    private static SourceFile part(SourceFile file, int start, int end, int length) {
        return file.patched(Stream.of(Patch.of(0, start, new byte[0]), Patch.of(end, length, new byte[0]))
                .filter(patch -> patch.start() < patch.end())
                .toList());
    }
}
