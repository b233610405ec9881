package dev.mangchi.loop;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.Replies;
import dev.mangchi.kit.models.ScriptedModel;
import dev.mangchi.source.SourceFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A loop over a 60-line file whose line N is {@code vN = N}. A review that is not scripted passes. */
final class Rig implements Observer {
    static final String TEXT =
            IntStream.rangeClosed(1, 60).mapToObj(n -> line(n) + "\n").collect(Collectors.joining());

    final ScriptedModel model = new ScriptedModel(this::answer);
    final Map<String, String> transcripts = new LinkedHashMap<>();
    final List<String> warnings = new ArrayList<>();
    final List<String> gated = new ArrayList<>();
    Options options = Options.DEFAULT;
    Context context = Context.NONE;
    Models models = model.models();
    String path = "src/calc.py";
    String text = TEXT;
    int stopAfterCalls = Integer.MAX_VALUE;
    private final Map<String, Deque<String>> script = new HashMap<>();
    private final Deque<GateResult> gate = new ArrayDeque<>();

    static String line(int n) {
        return "v" + n + " = " + n;
    }

    /** The text that finds line N and no other. */
    static String start(int n) {
        return "v" + n + " = ";
    }

    Rig only(Axis... axes) {
        options = options.withAxes(AxisSelection.of(List.of(axes), List.of(), null, false));
        return this;
    }

    Rig on(Step step, int round, String... replies) {
        script.computeIfAbsent(step + " " + round, key -> new ArrayDeque<>()).addAll(List.of(replies));
        return this;
    }

    Rig raises(int round, Axis axis, int line) {
        return on(
                Step.REVIEW,
                round,
                Replies.review(axis, Replies.issue("calc.py:" + line, "Line " + line + " is wrong.")));
    }

    Rig fixes(int round, Axis axis, int line) {
        return raises(round, axis, line)
                .on(
                        Step.EDIT,
                        round,
                        Replies.decisions(Replies.accept(Replies.id(round, axis, 1), start(line), start(line) + "-")));
    }

    /** The editor rejects the finding in this round, and the reviewer disagrees. */
    Rig disputes(int round, String id) {
        return on(Step.EDIT, round, Replies.decisions(Replies.reject(id, "calc.py:3 covers it.")))
                .on(Step.VERIFY, round, Replies.verifications(Replies.disagree(id, "It does not.")));
    }

    Rig gate(boolean everyRound, GateResult... results) {
        options = options.withGate(everyRound);
        gate.addAll(List.of(results));
        return this;
    }

    Refinement fresh() {
        return Refinement.start("src-calc-py", SourceFile.read(path, text.getBytes(UTF_8)), context, options, models);
    }

    Refinement run() {
        return run(fresh());
    }

    Refinement resume(Refinement refinement, Rulings rulings) {
        return run(Transitions.resume(refinement, rulings));
    }

    Refinement run(Refinement refinement) {
        Loop loop = new Loop(
                models, (saved, files) -> files.forEach(file -> transcripts.put(file.name(), file.text())), this);
        Refinement current = loop.run(refinement);
        while (current.awaitsGate()) {
            gated.add(current.updated().shownText());
            current = loop.run(Gating.record(current, gate.remove()));
        }
        return current;
    }

    List<String> calls() {
        return model.requests().stream().map(Asked::label).toList();
    }

    /** The last prompt of that step and round. */
    String prompt(Step step, int round) {
        return Lists.last(model.requests().stream()
                        .filter(asked -> asked.is(step, round))
                        .toList())
                .prompt();
    }

    @Override
    public void warn(String warning) {
        warnings.add(warning);
    }

    @Override
    public boolean stopRequested() {
        return model.requests().size() >= stopAfterCalls;
    }

    private String answer(Asked asked) {
        String reply = script.getOrDefault(asked.step() + " " + asked.round(), new ArrayDeque<>())
                .poll();
        if (reply == null && asked.step() != Step.REVIEW) {
            throw new AssertionError("Not scripted: " + asked.label() + "\n"
                    + asked.prompt().substring(asked.prompt().indexOf("# Task")));
        }
        return reply == null ? Replies.pass(asked.axis()) : reply;
    }
}
