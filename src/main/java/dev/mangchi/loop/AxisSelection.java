package dev.mangchi.loop;

import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The axes of one refinement and their rotation.
 *
 * @param named those that the user asked for by name; each gets a round before the refinement may converge early
 */
public record AxisSelection(List<Axis> selected, List<Axis> named, Axis first) {
    public static final AxisSelection DEFAULT = of(List.of(), List.of(), null, false);

    /** From {@code --only-axes}, {@code --include-axes}, {@code --start-axis} and {@code --all-axes}. */
    public static AxisSelection of(List<Axis> only, List<Axis> include, @Nullable Axis start, boolean all) {
        if (all && !only.isEmpty()) {
            throw new RefusalException("--all-axes and --only-axes contradict each other; keep one of them.");
        }
        Set<Axis> named = all ? EnumSet.allOf(Axis.class) : EnumSet.noneOf(Axis.class);
        named.addAll(only);
        named.addAll(include);
        Set<Axis> selected = EnumSet.copyOf(named);
        if (only.isEmpty()) {
            Arrays.stream(Axis.values()).filter(axis -> !axis.isOptIn()).forEach(selected::add);
        } else if (start != null && !selected.contains(start)) {
            throw new RefusalException("--start-axis=" + start + " is outside --only-axes; add " + start
                    + " to --only-axes or start with one of those.");
        }
        Axis first = start != null ? start : only.isEmpty() ? Axis.CORRECTNESS : only.get(0);
        selected.add(first);
        return new AxisSelection(List.copyOf(selected), List.copyOf(named), first);
    }

    /** The axis of the round that follows those given. */
    public Axis after(List<Axis> used) {
        if (used.isEmpty()) {
            return first;
        }
        Axis previous = used.get(used.size() - 1);
        return selected.stream()
                .filter(axis -> axis != previous)
                .min(Comparator.<Axis>comparingInt(axis -> Collections.frequency(used, axis))
                        .thenComparing(Comparator.naturalOrder()))
                .orElse(previous);
    }

    /** What to tell the user at the start. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        List<String> missing = List.of(Axis.CORRECTNESS, Axis.SECURITY).stream()
                .filter(axis -> !selected.contains(axis))
                .map(Axis::toString)
                .toList();
        if (!missing.isEmpty()) {
            warnings.add("This selection leaves out " + String.join(" and ", missing) + ".");
        }
        if (named.size() > Refinement.MOST_ROUNDS) {
            warnings.add(named.size() + " axes are named but there are at most " + Refinement.MOST_ROUNDS
                    + " rounds, so some will not be reviewed.");
        }
        return List.copyOf(warnings);
    }
}
