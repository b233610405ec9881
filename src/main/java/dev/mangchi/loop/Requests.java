package dev.mangchi.loop;

import dev.mangchi.text.Resources;
import dev.mangchi.text.Templates;
import java.util.Map;

/** Puts a prompt together, with what stays the same first, for the vendors' caches. */
final class Requests {
    private Requests() {}

    /** The request that a settled, running refinement makes next. */
    static Request next(Refinement refinement) {
        Question question = Phases.question(refinement);
        Step step = question.step();
        int round = refinement.cursor().round();
        String complaint = refinement.cursor().complaint();
        String task = Templates.render(
                "prompts/task.md",
                Map.of(
                        "step",
                        step,
                        "round",
                        round,
                        "axis",
                        question.axis(),
                        "task",
                        question.task().strip(),
                        "complaint",
                        complaint == null ? "" : DataBlock.of("what was wrong", complaint)));
        String instructions = Templates.render(
                step.isReviewers() ? "prompts/reviewer.md" : "prompts/editor.md",
                Map.of("data", Resources.text("prompts/data.md").strip()));
        Prompt prompt =
                new Prompt(instructions + "\n", ShownContext.render(refinement.context()), question.file(), task);
        // No name or value in a schema has white space, so all of it is layout, and would cost tokens.
        String schema = Resources.text("schemas/" + step + ".json").replaceAll("\\s+", "");
        return new Request(
                step,
                round,
                question.axis(),
                prompt,
                schema,
                TranscriptNames.of(refinement, round, step).reply());
    }
}
