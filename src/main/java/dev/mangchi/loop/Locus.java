package dev.mangchi.loop;

import dev.mangchi.source.LineRange;
import dev.mangchi.source.SourceFile;
import dev.mangchi.text.Plain;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code auth.py:42-47} in the forms that models write it. */
final class Locus {
    /** The lines after a file's name: {@code :42}, {@code :L42–L47}, {@code #L42}. Its groups are the two numbers. */
    static final String LINES = "(?:: ?L?|#L)(\\d{1,9}+)(?: ?(?:[-\u2010-\u2015\u2212~]|\\.\\.) ?L?(\\d{1,9}+))?";

    private static final Pattern FORM = Pattern.compile("(.*?)" + LINES + "(?::\\d{1,4})?", Pattern.CASE_INSENSITIVE);
    private static final int LONGEST = 1_000;

    private Locus() {}

    static LineRange parse(Field field, SourceFile file) throws InvalidReplyException {
        String text = field.text().replace("`", "");
        String named = text.replaceFirst("(?i)^(?:lines? )?(?=L?\\d++(?:$| ?[^\\w.] ?L?\\d++$))", ":");
        Matcher form = FORM.matcher(named);
        String fault = "is '" + Plain.line(text, 100) + "', but ";
        if (text.length() > LONGEST || !form.matches()) {
            throw field.invalid(fault + "must be one place, such as " + fileName(file.path()) + ":42-47");
        }
        String name = fileName(form.group(1).strip());
        if (!name.isEmpty() && !name.equalsIgnoreCase(fileName(file.path()))) {
            throw field.invalid(fault + "findings must lie in " + file.path());
        }
        int first = Integer.parseInt(form.group(2));
        int last = form.group(3) == null ? first : Integer.parseInt(form.group(3));
        if (first < 1 || last < first || last > file.lineCount()) {
            throw field.invalid(fault + "the file's lines run from 1 to " + file.lineCount());
        }
        return new LineRange(first, last);
    }

    static String fileName(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }
}
