package dev.mangchi.sweep;

import dev.mangchi.git.Records;
import dev.mangchi.github.Issues;
import dev.mangchi.github.Marker;
import dev.mangchi.github.PullRequest;
import dev.mangchi.github.RepoInfo;
import dev.mangchi.pullrequest.Session;
import dev.mangchi.report.Markdown;
import dev.mangchi.report.Outgoing;
import dev.mangchi.sweep.SweptFile.Stage;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Templates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The one issue that shows what is open, what comes next and what was refined. It holds no date, so it seldom changes. */
final class Dashboard {
    private static final Marker MARKER = Marker.of("sweep-dashboard", "");
    private static final int MOST_SHOWN = 30;
    private static final int LONGEST_TROUBLE = 600;

    private final Session session;
    private final RepoInfo info;

    Dashboard(Session session) {
        this.session = session;
        this.info = session.repo().info();
    }

    /** Returns its address; empty if a person has closed it, after which it is left alone. The notices are Markdown. */
    Optional<String> ensure(List<String> notices) {
        Issues issues = session.repo().issues();
        if (issues.find(MARKER).filter(issue -> !issue.open()).isPresent()) {
            return Optional.empty();
        }
        Outgoing body = session.pass().markdown(text(notices));
        return Optional.of(
                issues.upsert(MARKER, Outgoing.plain("mangchi sweep"), body).url());
    }

    private String text(List<String> notices) {
        Ledger ledger = ledger();
        List<PullRequest> open = Places.openPulls(session.repo());
        List<SweptFile> refined = new ArrayList<>(ledger.files());
        Collections.reverse(refined);
        Stream<String> undone =
                refined.stream().filter(swept -> swept.stage() != Stage.DONE).map(this::undone);
        List<String> attention =
                Stream.concat(notices.stream(), undone).limit(MOST_SHOWN).toList();
        refined.removeIf(
                swept -> swept.stage() != Stage.DONE || open.stream().anyMatch(pull -> pull.number() == swept.pull()));
        List<Pick> next =
                Stream.concat(ledger.waiting().stream(), ledger.next().stream()).toList();
        return Templates.render(
                "sweep/dashboard.md.mustache",
                Map.of(
                        "attention", attention,
                        "open", open.stream().map(pull -> row(pull, ledger)).toList(),
                        "next", next.stream().map(pick -> row(pick, ledger)).toList(),
                        "refined",
                                refined.stream()
                                        .limit(MOST_SHOWN)
                                        .map(this::row)
                                        .toList(),
                        "older", Math.max(0, refined.size() - MOST_SHOWN),
                        "idle", attention.isEmpty() && open.isEmpty() && next.isEmpty(),
                        "noSecurity", whyNoSecurity()));
    }

    private Map<String, String> row(PullRequest pull, Ledger ledger) {
        Optional<SweptFile> swept = ledger.files().stream()
                .filter(file -> pull.headBranch().equals(Places.BRANCHES + file.slug()))
                .findFirst();
        return Map.of(
                "pull", link(pull.number()) + (pull.draft() ? " (draft)" : ""),
                "file", Markdown.codeCell(swept.map(SweptFile::path).orElse(pull.headBranch())),
                "result",
                        swept.filter(file -> file.pull() == pull.number())
                                .map(file -> Markdown.cell(file.status()))
                                .orElse("See its review"));
    }

    private static Map<String, String> row(Pick pick, Ledger ledger) {
        return Map.of(
                "file",
                Markdown.codeCell(pick.path()) + (ledger.waiting().contains(pick) ? " (picked)" : ""),
                "reasons",
                Markdown.cell(pick.reasons()));
    }

    private Map<String, String> row(SweptFile swept) {
        String fate = swept.pullState() == PullRequest.State.MERGED ? " merged" : " closed";
        return Map.of(
                "file",
                Markdown.codeCell(swept.path()),
                "result",
                Markdown.cell(swept.status()) + " (" + record(swept) + ")",
                "pull",
                swept.pull() == 0 ? "none" : link(swept.pull()) + fate);
    }

    private String undone(SweptFile swept) {
        String cure = swept.stage() == Stage.UNFINISHED
                ? "The next sweep goes on from its " + record(swept) + "."
                : "Sweeps leave it until it changes; see "
                        + (swept.pull() == 0 ? "its " + record(swept) : link(swept.pull())) + ".";
        String trouble = Markdown.text(Plain.line(swept.trouble(), LONGEST_TROUBLE));
        return Markdown.code(swept.path()) + ": " + Markdown.text(swept.status()) + ". "
                + (trouble.isEmpty() ? "" : trouble + " ") + cure;
    }

    private String record(SweptFile swept) {
        return Markdown.link("record", info.folderUrl(Records.BRANCH, Places.RECORDS + swept.slug()));
    }

    private String link(int pull) {
        return Markdown.link("#" + pull, info.htmlUrl() + "/pull/" + pull);
    }

    private Ledger ledger() {
        try {
            return new LedgerFile(session).read();
        } catch (RefusalException amongTheNotices) {
            return Ledger.EMPTY;
        }
    }

    private String whyNoSecurity() {
        try {
            Terms terms = Terms.read(session);
            return terms.allowsSecurity() ? "" : terms.whyNoSecurity();
        } catch (RefusalException amongTheNotices) {
            return "";
        }
    }
}
