package dev.mangchi.source;

/** Lines {@code first} to {@code last}, inclusive, counted from 1 as Git counts them. */
public record LineRange(int first, int last) {
    public LineRange {
        if (first < 1 || last < first) {
            throw new IllegalArgumentException("Not a range of lines: " + first + "-" + last);
        }
    }

    /** How many lines apart the nearest lines of the two are; 0 when they share one. */
    public int distanceTo(LineRange other) {
        return Math.max(0, Math.max(first - other.last, other.first - last));
    }

    @Override
    public String toString() {
        return first == last ? Integer.toString(first) : first + "-" + last;
    }
}
