package dev.mangchi.sweep;

import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.Replies;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Files to sweep, and the models' part. Each file names itself, so that a prompt tells which one it is about. */
public final class Shop {
    public static final String FAULT = "sum(values) / 2";
    public static final String FIX = "sum(values) / len(values)";

    private static final Pattern NAME = Pattern.compile("NAME = '([^']+)'");

    private Shop() {}

    public static String faulty(String name, int lines) {
        return "NAME = '" + name + "'\ndef mean(values):\n    return " + FAULT + "\n"
                + IntStream.range(3, lines)
                        .mapToObj(n -> "LIMIT_" + n + " = " + n + "\n")
                        .collect(Collectors.joining());
    }

    public static String sound(String name, int lines) {
        return faulty(name, lines).replace(FAULT, FIX);
    }

    public static String nameIn(Asked asked) {
        Matcher name = NAME.matcher(asked.prompt());
        return name.find() ? name.group(1) : "";
    }

    /** Round 1 finds and fixes the fault, if the file has it. */
    public static String answer(Asked asked) {
        return asked.prompt().contains(FAULT)
                ? Replies.oneFix(nameIn(asked) + ".py:3", FAULT, FIX).apply(asked)
                : Replies.pass(asked.axis());
    }
}
