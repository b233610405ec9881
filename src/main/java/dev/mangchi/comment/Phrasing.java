package dev.mangchi.comment;

import dev.mangchi.source.FileKinds;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Turns words as people write them into arguments as a parser expects them. */
final class Phrasing {
    private static final Set<String> LISTS = Set.of("--only-axes", "--include-axes", "--accept", "--dismiss");

    private Phrasing() {}

    static List<String> tidy(List<String> words) {
        Deque<String> rest = new ArrayDeque<>(words);
        List<String> arguments = new ArrayList<>();
        while (!rest.isEmpty()) {
            String word = rest.pop();
            if (word.startsWith("--") && word.length() > 2) {
                arguments.add(flag(word, rest));
            } else if (!word.equals(",")) {
                arguments.add(word.endsWith(",") ? word.substring(0, word.length() - 1) : word);
            }
        }
        return arguments;
    }

    private static String flag(String word, Deque<String> rest) {
        int equals = word.indexOf('=');
        String name = (equals < 0 ? word : word.substring(0, equals)).toLowerCase(Locale.ROOT);
        String value = equals < 0 ? "" : word.substring(equals + 1);
        if (value.isEmpty() && name.equals("--gate")) {
            return startsWithValue(rest) && !looksLikeFile(rest.getFirst())
                    ? "--gate=" + rest.pop()
                    : Arguments.BARE_GATE;
        }
        if (value.isEmpty() && (equals >= 0 || LISTS.contains(name)) && startsWithValue(rest)) {
            value = rest.pop();
        }
        if (LISTS.contains(name)) {
            value = wholeList(value, rest);
        }
        return value.isEmpty() ? name : name + "=" + value;
    }

    /** {@code Security, Design} is one value, and a full stop after it is the sentence's. */
    private static String wholeList(String start, Deque<String> rest) {
        StringBuilder list = new StringBuilder(start);
        while (startsWithValue(rest)
                && (list.toString().endsWith(",") || rest.getFirst().startsWith(","))) {
            list.append(rest.pop());
        }
        return list.toString().replaceFirst("\\.$", "");
    }

    private static boolean startsWithValue(Deque<String> rest) {
        return !rest.isEmpty() && !rest.getFirst().startsWith("-");
    }

    /** In {@code --gate a.py} the word is a path, and in {@code --gate "pytest a.py"} it is meant for the gate. */
    private static boolean looksLikeFile(String word) {
        return !word.contains(" ") && FileKinds.isCode(word);
    }
}
