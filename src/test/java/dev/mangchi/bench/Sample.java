package dev.mangchi.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Repeated measurements of one thing. */
final class Sample {
    private final List<Double> sorted = new ArrayList<>();

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    void add(double value) {
        int at = Collections.binarySearch(sorted, value);
        sorted.add(at < 0 ? -at - 1 : at, value);
    }

    /** By nearest rank. */
    double percentile(int percent) {
        return sorted.get((sorted.size() * percent + 99) / 100 - 1);
    }

    double median() {
        return percentile(50);
    }

    double most() {
        return percentile(100);
    }
}
