package dev.mangchi.flags;

import dev.mangchi.loop.Axis;
import dev.mangchi.loop.AxisSelection;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Rulings;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * A picocli mixin of the flags that are safe in a comment: none names a model, an address or a program. Each way in
 * declares {@code --gate} itself. A switch that a default turned on is turned off with {@code =false}.
 */
public final class RefineFlags {
    @Option(
            names = "--only-axes",
            paramLabel = "A,B",
            completionCandidates = AxisNames.class,
            description = "Review these axes and no others.")
    private List<String> onlyAxes = new ArrayList<>();

    @Option(
            names = "--include-axes",
            paramLabel = "A,B",
            completionCandidates = AxisNames.class,
            description = "Add opt-in axes: robustness, necessity.")
    private List<String> includeAxes = new ArrayList<>();

    @Option(
            names = "--start-axis",
            paramLabel = "A",
            completionCandidates = AxisNames.class,
            description = "The axis of round 1.")
    private @Nullable String startAxis;

    @Option(names = "--all-axes", description = "Select all seven axes.")
    private @Nullable Boolean allAxes;

    @Option(
            names = "--apply",
            paramLabel = "original",
            description = "Write the result over the original, unless the refinement aborts.")
    private @Nullable String apply;

    @Option(names = "--gate-every-round", description = "Also run the gate after each round that changed the file.")
    private @Nullable Boolean gateEveryRound;

    @Option(names = "--no-verify", description = "Let a rejection stand without the reviewer's check.")
    private @Nullable Boolean noVerify;

    @Option(names = "--no-context", description = "Show the models nothing but the file.")
    private @Nullable Boolean noContext;

    @Option(names = "--force", description = "Take a file of over 2,000 lines or 200 KB.")
    private @Nullable Boolean force;

    @Option(names = "--force-round", description = "Allow a review prompt of 80,000 tokens or more.")
    private @Nullable Boolean forceRound;

    @Option(
            names = "--force-accept-threshold",
            paramLabel = "N",
            description = "Pause for your ruling at the Nth deadlock (default 1).")
    private @Nullable Integer forceAcceptThreshold;

    @Option(names = "--allow-self-review", description = "With no reviewer, let the editor review itself.")
    private @Nullable Boolean allowSelfReview;

    @Option(names = "--accept", paramLabel = "ID", description = "With --continue: have this open finding fixed.")
    private List<String> accept = new ArrayList<>();

    @Option(names = "--dismiss", paramLabel = "ID", description = "With --continue: drop this open finding.")
    private List<String> dismiss = new ArrayList<>();

    /** These flags, with the defaults wherever they are silent. Rulings never come from defaults. */
    public RefineFlags over(RefineFlags defaults) {
        RefineFlags merged = new RefineFlags();
        boolean replacesAxes = !onlyAxes.isEmpty() || isOn(allAxes);
        merged.onlyAxes = replacesAxes ? onlyAxes : defaults.onlyAxes;
        merged.allAxes = replacesAxes ? allAxes : either(allAxes, defaults.allAxes);
        merged.includeAxes = replacesAxes || !includeAxes.isEmpty() ? includeAxes : defaults.includeAxes;
        merged.startAxis = onlyAxes.isEmpty() ? either(startAxis, defaults.startAxis) : startAxis;
        merged.apply = either(apply, defaults.apply);
        merged.gateEveryRound = either(gateEveryRound, defaults.gateEveryRound);
        merged.noVerify = either(noVerify, defaults.noVerify);
        merged.noContext = either(noContext, defaults.noContext);
        merged.force = either(force, defaults.force);
        merged.forceRound = either(forceRound, defaults.forceRound);
        merged.forceAcceptThreshold = either(forceAcceptThreshold, defaults.forceAcceptThreshold);
        merged.allowSelfReview = either(allowSelfReview, defaults.allowSelfReview);
        merged.accept = accept;
        merged.dismiss = dismiss;
        return merged;
    }

    /**
     * Checks every value, and throws {@code RefusalException} for a bad one.
     *
     * @param gate whether {@code --gate} was given; {@code --gate-every-round} implies it
     */
    public Options options(boolean gate) {
        appliesToOriginal();
        int threshold = forceAcceptThreshold == null ? Options.DEFAULT.forceAcceptThreshold() : forceAcceptThreshold;
        if (threshold < 1) {
            throw new RefusalException("--force-accept-threshold cannot be " + threshold + "; give 1 or more.");
        }
        AxisSelection axes = AxisSelection.of(
                axes("--only-axes", onlyAxes),
                axes("--include-axes", includeAxes),
                startAxis == null ? null : Axis.parse(startAxis),
                isOn(allAxes));
        return new Options(
                axes, !isOn(noVerify), isOn(forceRound), threshold, gate || gateEveryRound(), gateEveryRound());
    }

    public Rulings rulings() {
        return new Rulings(commaSeparated(accept), commaSeparated(dismiss), isOn(forceRound));
    }

    /** Whether {@code --accept} or {@code --dismiss} was given; they belong with {@code --continue}. */
    public boolean hasRulings() {
        return !accept.isEmpty() || !dismiss.isEmpty();
    }

    /** The flags given that only a new refinement can take, for {@code --continue} to refuse. */
    public List<String> startOnlyFlags() {
        List<String> given = new ArrayList<>();
        addIf(given, !onlyAxes.isEmpty(), "--only-axes");
        addIf(given, !includeAxes.isEmpty(), "--include-axes");
        addIf(given, startAxis != null, "--start-axis");
        addIf(given, allAxes != null, "--all-axes");
        addIf(given, gateEveryRound != null, "--gate-every-round");
        addIf(given, noVerify != null, "--no-verify");
        addIf(given, noContext != null, "--no-context");
        addIf(given, forceAcceptThreshold != null, "--force-accept-threshold");
        return List.copyOf(given);
    }

    /** Whether {@code --apply} was given at all: {@code --apply=none} takes back a default or an earlier wish. */
    public boolean mentionsApply() {
        return apply != null;
    }

    public boolean appliesToOriginal() {
        String target = apply == null ? "none" : apply.strip().toLowerCase(Locale.ROOT);
        if (!target.equals("original") && !target.equals("none")) {
            throw new RefusalException(
                    "--apply cannot be '" + Plain.line(target, 60) + "'; write --apply=original, or leave it out.");
        }
        return target.equals("original");
    }

    public boolean gateEveryRound() {
        return isOn(gateEveryRound);
    }

    public boolean wantsContext() {
        return !isOn(noContext);
    }

    public boolean force() {
        return isOn(force);
    }

    public boolean allowsSelfReview() {
        return isOn(allowSelfReview);
    }

    private static List<Axis> axes(String flag, List<String> values) {
        List<String> names = commaSeparated(values);
        if (names.isEmpty() && !values.isEmpty()) {
            throw new RefusalException(flag + " names no axis; write for example " + flag + "=security.");
        }
        return names.stream().map(Axis::parse).toList();
    }

    private static List<String> commaSeparated(List<String> values) {
        return values.stream()
                .flatMap(value -> Arrays.stream(value.split(",")))
                .map(String::strip)
                .filter(value -> !value.isEmpty())
                .toList();
    }

    private static void addIf(List<String> names, boolean given, String name) {
        if (given) {
            names.add(name);
        }
    }

    private static boolean isOn(@Nullable Boolean flag) {
        return flag != null && flag;
    }

    private static <T> @Nullable T either(@Nullable T preferred, @Nullable T fallback) {
        return preferred != null ? preferred : fallback;
    }

    /** For shell completion. */
    static final class AxisNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Axis.values()).map(Axis::toString).iterator();
        }
    }
}
