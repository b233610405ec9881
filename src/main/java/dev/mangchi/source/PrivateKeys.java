package dev.mangchi.source;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the Base64 lines of PEM and PGP private keys, and leaves the quotes and operators between them. */
final class PrivateKeys {
    private static final Pattern BEGIN = Pattern.compile("-----BEGIN [A-Z0-9 ]{0,20}PRIVATE KEY(?: BLOCK)?-----");
    private static final String END = "-----END ";
    private static final Pattern RUN =
            Pattern.compile("(?:\\\\{1,4}[nr]){0,4}+((?:[A-Za-z0-9+/=]++(?:\\\\(?=/))?+){1,200}+)");

    /** Room for headers such as {@code DEK-Info}, or for the code that joins two lines of a key. */
    private static final int WIDEST_GAP = 300;

    private static final int FULL_LINE = 40;

    private PrivateKeys() {}

    static List<Span> find(String text) {
        List<Span> found = new ArrayList<>();
        Matcher begin = BEGIN.matcher(text);
        for (int at = 0; begin.find(at); ) {
            at = readKey(text, begin.end(), found);
        }
        return found;
    }

    /** Short runs are the key's only if its end follows them, since code that merely names the header has none. */
    private static int readKey(String text, int from, List<Span> found) {
        List<Span> shortRuns = new ArrayList<>();
        int lastFullEnd = from;
        for (Matcher runs = RUN.matcher(text).region(from, text.length()); runs.find(); ) {
            Span run = new Span(runs.start(1), runs.end(1));
            if (run.start() - lastFullEnd > WIDEST_GAP) {
                break;
            }
            if (text.startsWith(END, run.start() - "-----".length())) {
                found.addAll(shortRuns);
                return run.end();
            }
            if (run.end() - run.start() >= FULL_LINE) {
                found.add(run);
                lastFullEnd = run.end();
            } else if (standsAlone(text, run)) {
                shortRuns.add(run);
            }
        }
        return lastFullEnd;
    }

    /** Whether the run is all that its line or its string holds. */
    private static boolean standsAlone(String text, Span run) {
        int before = run.start() - 1;
        while (" \t#*".indexOf(text.charAt(before)) >= 0) {
            before--;
        }
        boolean opens = "\n\r\"'`".indexOf(text.charAt(before)) >= 0 || text.charAt(before - 1) == '\\';
        boolean closes = run.end() < text.length() && "\n\r\"'`\\-".indexOf(text.charAt(run.end())) >= 0;
        return run.end() - run.start() >= 4 && opens && closes;
    }
}
