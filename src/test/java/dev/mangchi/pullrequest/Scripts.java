package dev.mangchi.pullrequest;

import static dev.mangchi.kit.models.Replies.accept;
import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.kit.models.Replies.disagree;
import static dev.mangchi.kit.models.Replies.id;
import static dev.mangchi.kit.models.Replies.issue;
import static dev.mangchi.kit.models.Replies.oneFix;
import static dev.mangchi.kit.models.Replies.pass;
import static dev.mangchi.kit.models.Replies.reject;
import static dev.mangchi.kit.models.Replies.review;
import static dev.mangchi.kit.models.Replies.verifications;

import dev.mangchi.kit.models.Asked;
import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Step;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A file of ninety lines, a pull request's change to line 10, and what the models say about them. */
final class Scripts {
    static final String PATH = "src/price.py";
    static final String SLUG = "src-price-py";
    static final String BASE = IntStream.rangeClosed(1, 90)
            .mapToObj(n -> "v" + n + " = " + n + "\n")
            .collect(Collectors.joining());
    static final String HEAD = BASE.replace("v10 = 10\n", "v10 = 1 / 0\n");
    static final String FIXED = HEAD.replace("1 / 0", "1 / 2");
    static final String REPAIRED = HEAD.replace("1 / 0", "1 / 4");
    static final String DISPUTED = id(1, Axis.CORRECTNESS, 2);

    private static final Pattern GATE_FINDING = Pattern.compile("R\\d\\.gate#1");

    private Scripts() {}

    /** One fix in round 1, and a repair if the gate complains. */
    static Function<Asked, String> fix() {
        return asked -> {
            Matcher gate = GATE_FINDING.matcher(asked.prompt());
            return asked.step() == Step.EDIT && gate.find()
                    ? decisions(accept(gate.group(), "1 / 2", "1 / 4"))
                    : oneFix("10", "1 / 0", "1 / 2").apply(asked);
        };
    }

    /** One fix, and one finding that the editor rejects and the reviewer insists on. */
    static Function<Asked, String> dispute() {
        var rejection = reject(DISPUTED, "Callers rely on the value at price.py:50.");
        return asked -> switch (asked.step()) {
            case REVIEW ->
                asked.round() == 1
                        ? review(asked.axis(), issue("10", "It divides by zero."), issue("50", "Fifty is too many."))
                        : pass(asked.axis());
            case EDIT ->
                switch (asked.round()) {
                    case 1 -> decisions(accept(id(1, Axis.CORRECTNESS, 1), "1 / 0", "1 / 2"), rejection);
                    default -> decisions(rejection);
                };
            case VERIFY -> verifications(disagree(DISPUTED, "No caller reads it."));
        };
    }
}
