package dev.mangchi.checks;

import java.util.Locale;

/** A name from {@code --gate=NAME}, in which {@code *} stands for any text and case does not matter. */
record NamePattern(String text) {
    boolean isExact() {
        return !text.contains("*");
    }

    boolean matches(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        String[] parts = text.toLowerCase(Locale.ROOT).split("\\*", -1);
        if (parts.length == 1 || !lower.startsWith(parts[0])) {
            return parts.length == 1 && lower.equals(parts[0]);
        }
        int at = parts[0].length();
        for (int i = 1; i < parts.length - 1; i++) {
            at = lower.indexOf(parts[i], at);
            if (at < 0) {
                return false;
            }
            at += parts[i].length();
        }
        return lower.substring(at).endsWith(parts[parts.length - 1]);
    }
}
