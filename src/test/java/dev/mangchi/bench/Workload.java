package dev.mangchi.bench;

import static dev.mangchi.kit.models.Replies.accept;
import static dev.mangchi.kit.models.Replies.agree;
import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.kit.models.Replies.id;
import static dev.mangchi.kit.models.Replies.issue;
import static dev.mangchi.kit.models.Replies.reject;
import static dev.mangchi.kit.models.Replies.review;
import static dev.mangchi.kit.models.Replies.verifications;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.github.Repo;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.loop.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A Python project, and replies that take its one file through five full rounds. */
final class Workload {
    static final String PATH = "src/shop/orders.py";
    /** Naming five axes keeps two clean rounds from ending it early. */
    static final String FLAG = "--only-axes=correctness,security,readability,performance,design";

    static final String COMMAND = "/mangchi " + PATH + " " + FLAG;
    static final int ROUNDS = 5;
    static final int CALLS = 3 * ROUNDS;

    private static final int HEADER_LINES = 5;
    private static final int FUNCTION_LINES = 15;

    private Workload() {}

    /** Exactly that many lines, if they are 5 more than a multiple of 15, as 200 and 2,000 are. */
    static String source(int lines) {
        return """
                \"""Totals of orders, by region.\"""
                import logging

                from shop import rates
                log = logging.getLogger(__name__)
                """ + repeated((lines - HEADER_LINES) / FUNCTION_LINES, n -> """


                def total_of_region_%1$d(orders, currency="EUR", discount=0):
                    \"""Sum the open orders of region %1$d, in the given currency.\"""
                    total = 0
                    for order in sorted(orders, key=lambda order: order.created):
                        if order.region != %1$d or order.state in ("void", "paid"):
                            continue
                        rate = rates.rate_%2$d(order.currency, currency)
                        amounts = [item.price * item.count for item in order.items]
                        total += round(sum(amounts) * rate * (1 - discount), 2)
                    if total > %3$d:
                        log.warning("Region %1$d is over its limit: %%s", total)
                    mean_%1$d = total / len(orders)
                    return {"region": %1$d, "total": total, "mean": mean_%1$d}
                """.formatted(n, n % 20, 1000 + 37 * n));
    }

    /** What becomes the context: guidance, an import and tests. */
    static Map<String, String> surroundings() {
        return Map.of(
                "AGENTS.md",
                repeated(30, n -> "- Rule " + n + ": keep amounts exact, and log every limit that is passed.\n"),
                "src/shop/__init__.py",
                "\"\"\"The shop.\"\"\"\n",
                "src/shop/rates.py",
                repeated(20, n -> "def rate_%d(source, target):\n    return 1.%d\n\n\n".formatted(n - 1, n)),
                "tests/test_orders.py",
                "from shop import orders\n" + repeated(40, n -> """


                        def test_region_%1$d_skips_paid_orders(paid_order):
                            assert orders.total_of_region_%1$d([paid_order])["total"] == 0
                        """.formatted(n)));
    }

    static Pull openPull(Repo repo, String branch, int lines) {
        return repo.openPull("alice", branch, Map.of(PATH, source(lines)));
    }

    /** Each round has three findings. Two are fixed, at opposite ends of the file; the third is rightly rejected. */
    static String fixing(Asked asked) {
        return answer(asked, 2);
    }

    /** All three are rejected, so the file never changes. */
    static String rejecting(Asked asked) {
        return answer(asked, 0);
    }

    private static String answer(Asked asked, int fixes) {
        int round = asked.round();
        int functions = asked.prompt().split("\\| def total_of_region_", -1).length - 1;
        List<Integer> regions = List.of(round, functions + 1 - round, round + 1);
        List<ObjectNode> items = new ArrayList<>();
        for (int i = 0; i < regions.size(); i++) {
            String id = id(round, asked.axis(), i + 1);
            int region = regions.get(i);
            String locus = "orders.py:" + (HEADER_LINES + region * FUNCTION_LINES - 1);
            String mean = "mean_" + region + " = total / ";
            if (asked.step() == Step.REVIEW) {
                items.add(issue(locus, "With no orders, the mean of region " + region + " divides by zero."));
            } else if (asked.step() == Step.EDIT) {
                items.add(
                        i < fixes
                                ? accept(id, mean + "len(orders)", mean + "max(1, len(orders))")
                                : reject(id, "This region always has an order by the time it reaches " + locus + "."));
            } else if (i >= fixes) {
                items.add(agree(id));
            }
        }
        ObjectNode[] all = items.toArray(ObjectNode[]::new);
        return switch (asked.step()) {
            case REVIEW -> review(asked.axis(), all);
            case EDIT -> decisions(all);
            case VERIFY -> verifications(all);
        };
    }

    private static String repeated(int times, IntFunction<String> text) {
        return IntStream.rangeClosed(1, times).mapToObj(text).collect(Collectors.joining());
    }
}
