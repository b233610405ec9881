package dev.mangchi.model;

import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.List;

/** Splits a command line at white space outside quotes. Nothing is expanded. */
final class ProgramArguments {
    private ProgramArguments() {}

    /** A backslash escapes only a quote or a space, so that Windows paths need no doubling. */
    static List<String> split(String line) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean inWord = false;
        char quote = 0;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            String escapable = quote == 0 ? "\"' " : quote == '"' ? "\"" : "";
            if (c == '\\' && i + 1 < line.length() && escapable.indexOf(line.charAt(i + 1)) >= 0) {
                word.append(line.charAt(++i));
                inWord = true;
            } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
                quote = quote == 0 ? c : 0;
                inWord = true;
            } else if (quote != 0 || !Character.isWhitespace(c)) {
                word.append(c);
                inWord = true;
            } else if (inWord) {
                words.add(word.toString());
                word.setLength(0);
                inWord = false;
            }
        }
        if (quote != 0) {
            throw new RefusalException("The model's command opens a quote (" + quote + ") and never closes it.");
        }
        if (inWord) {
            words.add(word.toString());
        }
        return words;
    }
}
