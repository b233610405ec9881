package dev.mangchi.action;

import dev.mangchi.pullrequest.Outcome;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a job did.
 *
 * @param start how it went apart from its refinements
 * @param message Markdown: what was answered, or why nothing was done; may be empty
 * @param swept whether the refinements are a sweep's, which no comment resumes
 */
record Result(Ending start, String message, List<Outcome> outcomes, boolean swept) {
    static Result of(Ending ending, String message) {
        return new Result(ending, message, List.of(), false);
    }

    Ending ending() {
        return Stream.concat(Stream.of(start), outcomes.stream().map(Result::ending))
                .max(Comparator.naturalOrder())
                .orElse(start);
    }

    /** A refinement that could not be recorded or delivered has not ended well, whatever the models said. */
    static Ending ending(Outcome outcome) {
        if (!outcome.problem().isEmpty()) {
            return Ending.ABORTED;
        }
        return switch (outcome.refinement().status()) {
            case CONVERGED -> Ending.CONVERGED;
            case CLOSED -> Ending.CLOSED;
            case RUNNING, ABORTED -> Ending.ABORTED;
        };
    }
}
