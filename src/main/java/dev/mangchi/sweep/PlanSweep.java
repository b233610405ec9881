package dev.mangchi.sweep;

import dev.mangchi.git.Branches;
import dev.mangchi.git.Entry;
import dev.mangchi.git.OwnCommit;
import dev.mangchi.git.Snapshot;
import dev.mangchi.pullrequest.Session;
import dev.mangchi.text.RefusalException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides which files a sweep takes, and refuses what would fail for all of them before anything is paid. */
final class PlanSweep {
    private final Session session;
    private final Terms terms;
    private final LedgerFile file;
    private final OwnCommit tip;

    PlanSweep(Session session) {
        this.session = session;
        this.terms = Terms.read(session);
        this.file = new LedgerFile(session);
        this.tip = terms.tip();
    }

    List<Pick> run(List<String> named) {
        new TidyUp(session, session.remote().at(tip.sha())).run();
        List<Pick> picks = named.isEmpty()
                ? byRisk()
                : named.stream()
                        .map(path -> new Pick(path.replaceFirst("^\\.?/", ""), "named in the workflow"))
                        .distinct()
                        .toList();
        if (!picks.isEmpty()) {
            terms.plan(terms.options().gate(), tip);
            terms.models();
        }
        return picks;
    }

    private List<Pick> byRisk() {
        Ledger before = file.read();
        String scope = Eligibility.scope(terms.config());
        boolean unchanged = before.commit().equals(tip.sha()) && before.scope().equals(scope);
        Ledger ledger = unchanged ? before : rank(before, scope);
        Stream<Pick> unfinished = ledger.files().stream()
                .filter(swept -> swept.stage() == SweptFile.Stage.UNFINISHED)
                .filter(swept -> !terms.config().ignores(swept.path()))
                .limit(terms.config().sweep().maxFiles())
                .map(swept -> new Pick(swept.path(), swept.reasons()));
        return Stream.concat(unfinished, ledger.waiting().stream()).toList();
    }

    private Ledger rank(Ledger before, String scope) {
        // The history comes with its trees, so after it the listing costs no download.
        var history = session.remote().history(tip.sha(), Ranking.COMMITS);
        Snapshot files = session.remote().at(tip.sha());
        Map<String, String> blobs = blobs(files);
        Eligibility eligibility =
                new Eligibility(files, terms.config(), terms.command().flags().force());
        Branches branches = session.remote().branches();
        List<String> leftOver = branches.startingWith(Places.BRANCHES);
        List<Pick> held = before.files().stream()
                .filter(swept -> leftOver.contains(Places.BRANCHES + swept.slug()) && eligibility.covers(swept.path()))
                .filter(swept -> !before.hasRefined(blobs.getOrDefault(swept.path(), swept.blob())))
                .filter(swept -> branches.isForeign(Places.BRANCHES + swept.slug()))
                .map(swept -> new Pick(swept.path(), "changed since it was refined"))
                .toList();
        Past past = new Past(
                before.scope().equals(scope) ? blobsAt(before.commit()) : Optional.empty(),
                paths(before.waiting()),
                paths(held),
                gather(before, swept -> List.of(swept.path())),
                gather(before, SweptFile::inputs),
                gather(before, SweptFile::outputs));
        Ranking.Choice choice = new Ranking(files, eligibility, history, past)
                .choose(blobs, terms.config().sweep().maxFiles());
        List<Pick> picked = Stream.concat(choice.now().stream().map(Pick::of), held.stream())
                .toList();
        List<Pick> next = choice.next().stream().map(Pick::of).toList();
        file.update(ledger -> ledger.ranked(tip.sha(), scope, picked, next));
        return before.ranked(tip.sha(), scope, picked, next);
    }

    private Optional<Map<String, String>> blobsAt(String commit) {
        try {
            return commit.isEmpty()
                    ? Optional.empty()
                    : Optional.of(blobs(session.remote().at(commit)));
        } catch (RefusalException goneWithAForcePush) {
            return Optional.empty();
        }
    }

    private static Map<String, String> blobs(Snapshot files) {
        return files.under("").stream()
                .filter(Entry::isFile)
                .collect(Collectors.toMap(Entry::path, Entry::id, (first, second) -> first));
    }

    private static Set<String> paths(List<Pick> picks) {
        return picks.stream().map(Pick::path).collect(Collectors.toSet());
    }

    private static Set<String> gather(Ledger ledger, Function<SweptFile, List<String>> part) {
        return ledger.files().stream().map(part).flatMap(List::stream).collect(Collectors.toSet());
    }
}
