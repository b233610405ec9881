package dev.mangchi.report;

import dev.mangchi.source.LineRange;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lines of a file on which GitHub takes a comment: the right side of each hunk of the pull request's diff. */
record PullRequestDiff(List<LineRange> hunks) {
    private static final Pattern HEADER =
            Pattern.compile("(?md)^@@ -\\d++(?:,\\d++)? \\+(\\d{1,8})(?:,(\\d{1,8}))? @@");

    static PullRequestDiff parse(@Nullable String patch) {
        return new PullRequestDiff(
                patch == null
                        ? List.of()
                        : HEADER.matcher(patch)
                                .results()
                                .flatMap(PullRequestDiff::rightSide)
                                .toList());
    }

    boolean holds(int first, int last) {
        return hunks.stream().anyMatch(hunk -> hunk.first() <= first && last <= hunk.last());
    }

    /** The longest part of the lines that lies in one hunk. */
    Optional<LineRange> partOf(LineRange lines) {
        return hunks.stream()
                .filter(hunk -> hunk.distanceTo(lines) == 0)
                .map(hunk -> new LineRange(Math.max(hunk.first(), lines.first()), Math.min(hunk.last(), lines.last())))
                .max(Comparator.comparingInt(part -> part.last() - part.first()));
    }

    private static Stream<LineRange> rightSide(MatchResult header) {
        int first = Integer.parseInt(header.group(1));
        int count = header.group(2) == null ? 1 : Integer.parseInt(header.group(2));
        return first == 0 || count == 0 ? Stream.empty() : Stream.of(new LineRange(first, first + count - 1));
    }
}
