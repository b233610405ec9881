package dev.mangchi.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.loop.Finding;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Round;
import dev.mangchi.model.Prices;
import dev.mangchi.source.Diff;
import dev.mangchi.source.SourceFile;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The Markdown files of a refinement's folder. Nothing in them is cut. */
public final class Trail {
    private static final String INDEX = "INDEX.md";
    private static final String RATIONALE = "CONVERGED.md";

    private final Refinement refinement;
    private final Rationale rationale;
    private final Costs costs;

    private Trail(Refinement refinement, Prices prices) {
        this.refinement = refinement;
        this.rationale = new Rationale(refinement, Integer.MAX_VALUE);
        this.costs = new Costs(refinement, prices);
    }

    /** By name: {@code INDEX.md}, each {@code round-N.md}, and {@code CONVERGED.md} once it has finished. */
    public static Map<String, byte[]> files(Refinement refinement, Prices prices, Commands commands, LastPass pass) {
        return files(refinement, refinement.rounds(), prices, commands, pass);
    }

    /** Of the rounds' pages, only those given: a writer that goes round by round need not render the rest again. */
    public static Map<String, byte[]> files(
            Refinement refinement, List<Round> rounds, Prices prices, Commands commands, LastPass pass) {
        Trail trail = new Trail(refinement, prices);
        Map<String, String> pages = new LinkedHashMap<>();
        pages.put(INDEX, trail.index(commands));
        List<SourceFile> versions = refinement.versions();
        rounds.forEach(round -> pages.put(roundPage(round.n()), trail.round(round, versions)));
        if (refinement.isFinished()) {
            pages.put(RATIONALE, trail.converged());
        }
        Set<String> linked = new HashSet<>(pages.keySet());
        refinement.rounds().forEach(round -> linked.add(roundPage(round.n())));
        LastPass linking = pass.linkingToFiles(linked);
        Map<String, byte[]> files = new LinkedHashMap<>();
        pages.forEach((name, page) ->
                files.put(name, (linking.markdown(page, Integer.MAX_VALUE, "") + "\n").getBytes(UTF_8)));
        return files;
    }

    /** The page to send a reader to. */
    public static String frontPage(Refinement refinement) {
        return refinement.isFinished() ? RATIONALE : INDEX;
    }

    private static String roundPage(int n) {
        return "round-" + n + ".md";
    }

    private String index(Commands commands) {
        Map<String, Object> values = shared(Summary.of(refinement, Summary.next(refinement, commands)));
        values.put("finished", refinement.isFinished());
        values.put("open", rationale.findings(refinement.openFindings()));
        return Rationale.render("index.md", values);
    }

    private String converged() {
        Map<String, Object> values = shared(Summary.withCause(refinement));
        values.put("changed", refinement.hasChanges());
        values.put("shown", Caveats.shown(refinement, Style.MARKDOWN));
        values.put(
                "groups",
                Stream.of(
                                group("Still open", Finding.State.OPEN),
                                group("Fixes", Finding.State.FIXED),
                                group("Rejections", Finding.State.DISMISSED))
                        .flatMap(Optional::stream)
                        .toList());
        return Rationale.render("converged.md", values);
    }

    private Optional<Map<String, Object>> group(String title, Finding.State state) {
        List<String> findings = rationale.findings(refinement.findings(state));
        return findings.isEmpty() ? Optional.empty() : Optional.of(Map.of("title", title, "findings", findings));
    }

    private Map<String, Object> shared(String summary) {
        return new HashMap<>(Map.of(
                "path", Markdown.code(refinement.path()),
                "summary", summary,
                "table", rationale.table(n -> Markdown.link(Integer.toString(n), roundPage(n))),
                "notChecked", Caveats.notChecked(refinement, Style.MARKDOWN),
                "costs", rationale.costs(costs)));
    }

    private String round(Round round, List<SourceFile> versions) {
        int n = round.n();
        List<Finding> agenda = refinement.findings().stream()
                .filter(finding ->
                        finding.round() == n || finding.turns().stream().anyMatch(turn -> turn.round() == n))
                .toList();
        String diff = Diff.between(versions.get(revisionsUpTo(n - 1)), versions.get(revisionsUpTo(n)))
                .unified();
        return Rationale.render(
                "round.md",
                Map.of(
                        "n", n,
                        "path", Markdown.code(refinement.path()),
                        "axis", round.axis(),
                        "selfReview", refinement.selfReview() ? Outcome.SELF_REVIEW : "",
                        "verdict", round.verdict(),
                        "subAxes", subAxes(round),
                        "findings", rationale.findings(agenda),
                        "diff", diff.isEmpty() ? "" : Markdown.block("diff", diff),
                        "gates", gates(n)));
    }

    private int revisionsUpTo(int round) {
        return (int) refinement.revisions().stream()
                .filter(revision -> revision.round() <= round)
                .count();
    }

    private static List<Map<String, String>> subAxes(Round round) {
        return round.subAxes().entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(entry -> Map.of(
                        "name", Markdown.text(entry.getKey().replace('_', ' ')),
                        "said", Markdown.text(entry.getValue())))
                .toList();
    }

    private List<Map<String, String>> gates(int round) {
        return refinement.gateRuns().stream()
                .filter(run -> run.round() == round)
                .map(run -> Map.of(
                        "verdict", Outcome.gateVerdict(run.result().outcome()),
                        "said", Markdown.text(run.result().summary())))
                .toList();
    }
}
