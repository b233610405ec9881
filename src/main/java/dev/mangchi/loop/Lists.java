package dev.mangchi.loop;

import java.util.List;
import java.util.stream.Stream;

final class Lists {
    private Lists() {}

    static <T> List<T> append(List<T> list, T element) {
        return Stream.concat(list.stream(), Stream.of(element)).toList();
    }

    static <T> T last(List<T> list) {
        return list.get(list.size() - 1);
    }
}
