package dev.mangchi.loop;

import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What one round criticises. The order of the constants breaks ties in the rotation. */
public enum Axis {
    CORRECTNESS,
    SECURITY,
    ROBUSTNESS,
    NECESSITY,
    READABILITY,
    PERFORMANCE,
    DESIGN;

    public static Axis parse(String name) {
        String wanted = name.strip().toLowerCase(Locale.ROOT);
        List<String> known = Arrays.stream(values()).map(Axis::toString).toList();
        if (known.contains(wanted)) {
            return values()[known.indexOf(wanted)];
        }
        String cure = Spelling.nearest(wanted, known, 1).stream()
                .map(near -> "did you mean " + near + "?")
                .findFirst()
                .orElse("the axes are " + String.join(", ", known) + ".");
        throw new RefusalException("There is no axis '" + Plain.line(name, 60) + "'; " + cure);
    }

    boolean isOptIn() {
        return this == ROBUSTNESS || this == NECESSITY;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
