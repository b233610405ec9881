package dev.mangchi.source;

import java.util.List;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.Sequence;
import org.eclipse.jgit.diff.SequenceComparator;

/** Lets JGit compare lines that were split here: its own splitting knows neither UTF-16 nor masked text. */
final class Lines extends Sequence {
    static final SequenceComparator<Lines> EXACTLY = new SequenceComparator<>() {
        @Override
        public boolean equals(Lines a, int ai, Lines b, int bi) {
            return a.get(ai).equals(b.get(bi));
        }

        @Override
        public int hash(Lines lines, int i) {
            return lines.get(i).hashCode();
        }
    };

    private final List<String> lines;

    Lines(List<String> lines) {
        this.lines = lines;
    }

    static List<Hunk> diff(List<String> before, List<String> after) {
        return new HistogramDiff()
                .diff(EXACTLY, new Lines(before), new Lines(after)).stream()
                        .map(edit -> new Hunk(edit.getBeginA(), edit.getEndA(), edit.getBeginB(), edit.getEndB()))
                        .toList();
    }

    String get(int index) {
        return lines.get(index);
    }

    @Override
    public int size() {
        return lines.size();
    }
}
