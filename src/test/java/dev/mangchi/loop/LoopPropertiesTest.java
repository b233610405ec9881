package dev.mangchi.loop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.source.SourceFile;
import dev.mangchi.store.StateJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

class LoopPropertiesTest {
    @Provide
    Arbitrary<Options> options() {
        Arbitrary<Boolean> mostly = Arbitraries.of(true, true, true, false);
        return Combinators.combine(
                        Arbitraries.of(Axis.class).list().ofMaxSize(3),
                        mostly,
                        Arbitraries.integers().between(1, 3),
                        Arbitraries.integers().between(0, 3))
                .as((only, verify, threshold, gate) -> new Options(
                        AxisSelection.of(only, List.of(), null, false), verify, false, threshold, gate > 1, gate == 3));
    }

    private static Refinement fresh(Options options, Model model) {
        return Refinement.start(
                "calc-py",
                SourceFile.read("calc.py", Rig.TEXT.getBytes(UTF_8)),
                Context.NONE,
                options,
                Models.of(model, model));
    }

    private static Refinement finish(Refinement start, ArbitraryModel model, Consumer<Refinement> saved) {
        Loop loop =
                new Loop(Models.of(model, model), (refinement, transcripts) -> saved.accept(refinement), Observer.NONE);
        Refinement current = loop.run(start);
        while (current.awaitsGate()) {
            int roll = new Random(model.seed() + current.updated().sha256().hashCode()).nextInt(9);
            current = loop.run(Gating.record(
                    current,
                    roll == 0
                            ? GateResult.unavailable("None.")
                            : roll < 4 ? GateResult.failed("Red.", "boom") : GateResult.passed("Green.")));
        }
        return current;
    }

    @Property(tries = 300, seed = "1")
    void theRulesHoldWhateverTheModelsSay(@ForAll long seed, @ForAll("options") Options options) {
        ArbitraryModel model = new ArbitraryModel(seed, false);
        Refinement ended = finish(fresh(options, model), model, saved -> {});
        for (int i = 0; i < 2 && !ended.isFinished(); i++) {
            ended = finish(
                    Transitions.resume(ended, Rulings.NONE), new ArbitraryModel(seed + i + 1, false), saved -> {});
        }
        assertThat(ended.status()).isNotEqualTo(Status.RUNNING);
        assertThat(ended.rounds()).hasSizeLessThanOrEqualTo(5);
        assertThat(ended.calls()).allMatch(call -> call.round() <= 5);
        List<Axis> axes = ended.axesReviewed();
        for (int i = 1; i < axes.size() && options.axes().selected().size() > 1; i++) {
            assertThat(axes.get(i)).isNotEqualTo(axes.get(i - 1));
        }
        assertThat(ended.original().bytes()).isEqualTo(Rig.TEXT.getBytes(UTF_8));
        assertThat(Lists.last(ended.versions())).isEqualTo(ended.updated());
        if (ended.status() == Status.CONVERGED) {
            assertThat(ended.openFindings()).isEmpty();
            assertThat(ended.gateOnUpdated().map(GateResult::outcome).orElse(null))
                    .isEqualTo(options.gate() ? GateResult.Outcome.PASSED : null);
        }
        Statistics.collect(ended.status());
        Statistics.coverage(seen -> List.of(Status.CONVERGED, Status.CLOSED)
                .forEach(status -> seen.check(status).count(n -> n > 20)));
    }

    @Property(tries = 60, seed = "2")
    void resumingFromAnySaveGivesTheSameResultAndRepeatsNoCall(@ForAll long seed, @ForAll("options") Options options) {
        ArbitraryModel model = new ArbitraryModel(seed, false);
        List<Refinement> saves = new ArrayList<>();
        Refinement whole = finish(fresh(options, model), model, saves::add);
        for (Refinement saved : saves) {
            ArbitraryModel again = new ArbitraryModel(seed, false);
            Refinement reloaded = StateJson.read(StateJson.write(saved), saved.original(), saved.context());
            assertThat(finish(reloaded, again, later -> {})).isEqualTo(whole);
            assertThat(again.prompts())
                    .isEqualTo(model.prompts()
                            .subList(saved.calls().size(), model.prompts().size()));
        }
    }

    @Property(tries = 150, seed = "3")
    void overlappingCallsGivesTheSameResultAsASequence(@ForAll long seed, @ForAll("options") Options options) {
        ArbitraryModel sequential = new ArbitraryModel(seed, false);
        ArbitraryModel concurrent = new ArbitraryModel(seed, true);
        Refinement expected = finish(fresh(options, sequential), sequential, saved -> {});
        List<Refinement> saves = new ArrayList<>();
        Refinement actual = finish(fresh(options, concurrent), concurrent, saves::add);
        assertThat(actual)
                .usingRecursiveComparison()
                .withEqualsForType(SourceFile::equals, SourceFile.class)
                .ignoringFields("calls", "cursor.earlyReview")
                .isEqualTo(expected);
        if (expected.isFinished()) {
            assertThat(actual).isEqualTo(expected);
            assertThat(concurrent.prompts()).containsExactlyInAnyOrderElementsOf(sequential.prompts());
        }
        Statistics.collect(saves.stream().anyMatch(saved -> saved.cursor().earlyReview() != null));
        Statistics.coverage(overlapped -> overlapped.check(true).count(n -> n > 20));
    }
}
