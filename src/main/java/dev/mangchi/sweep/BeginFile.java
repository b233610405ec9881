package dev.mangchi.sweep;

import dev.mangchi.config.Config;
import dev.mangchi.context.ContextGatherer;
import dev.mangchi.context.ContextRequest;
import dev.mangchi.git.Entry;
import dev.mangchi.git.OwnCommit;
import dev.mangchi.git.Snapshot;
import dev.mangchi.github.PullRequest;
import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Context;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Rulings;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.Transitions;
import dev.mangchi.pullrequest.JobFiles;
import dev.mangchi.pullrequest.Lineage;
import dev.mangchi.pullrequest.RecordFolder;
import dev.mangchi.pullrequest.Session;
import dev.mangchi.pullrequest.Workspace;
import dev.mangchi.report.Markdown;
import dev.mangchi.source.Admission;
import dev.mangchi.source.SourceFile;
import dev.mangchi.store.DamagedFileException;
import dev.mangchi.store.RefinementFolder;
import dev.mangchi.sweep.SweptFile.Stage;
import dev.mangchi.text.Hashes;
import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Takes a picked file up: from its record if an earlier sweep has paid for part of it, else from the start. */
final class BeginFile {
    private final Session session;
    private final Pick pick;
    private final boolean named;
    private final Terms terms;
    private final LedgerFile ledgerFile;
    private final Ledger ledger;
    private final String slug;
    private final OwnCommit tip;
    private final Snapshot files;
    private final RecordFolder record;
    private final Map<String, byte[]> folder = new HashMap<>();
    private final List<String> notes = new ArrayList<>();

    BeginFile(Session session, Pick pick, boolean named) {
        this.session = session;
        this.pick = pick;
        this.named = named;
        terms = Terms.read(session);
        ledgerFile = new LedgerFile(session);
        ledger = ledgerFile.read();
        slug = ledger.slugFor(pick.path());
        tip = terms.tip();
        files = session.remote().at(tip.sha());
        record = new RecordFolder(session, Places.RECORDS + slug);
    }

    /** Fills the store and returns empty, or says why the file is passed over for now. */
    Optional<String> run(JobFiles store) {
        try {
            return begin(store, read());
        } catch (RefusalException e) {
            // Or it would take one of every later sweep's places.
            if (ledger.waiting().contains(pick)) {
                ledgerFile.update(current -> current.dropping(pick.path()));
            }
            throw e;
        }
    }

    private Optional<String> begin(JobFiles store, SourceFile file) {
        String blob = Entry.idOf(file.bytes());
        Optional<SweptFile> undone =
                ledger.file(pick.path()).filter(swept -> swept.blob().equals(blob) && swept.stage() != Stage.DONE);
        if (undone.isEmpty() && ledger.hasRefined(blob)) {
            ledgerFile.update(current -> current.dropping(pick.path()));
            return Optional.of("has been refined as it stands, and is taken again once it changes.");
        }
        Optional<String> obstacle = obstacle();
        if (obstacle.isPresent()) {
            return obstacle;
        }
        Optional<Refinement> resumed = undone.flatMap(swept -> recorded(swept, file));
        Refinement refinement = resumed.orElseGet(() -> fresh(file));
        Ticket ticket = ticket(refinement, resumed.flatMap(found -> undone).map(SweptFile::origin));
        ledgerFile.update(current -> current.with(SweptFile.begun(refinement, ticket, current.file(pick.path()))));
        folder.putAll(RefinementFolder.files(refinement));
        folder.put(Ticket.FILE.name(), Ticket.FILE.write(ticket));
        store.save(folder);
        return Optional.empty();
    }

    private SourceFile read() {
        String path = pick.path();
        if (terms.config().ignores(path)) {
            throw new RefusalException(
                    "It is under `ignore` in `" + Config.PATH + "`; take it out there to refine it.");
        }
        if (files.entry(path).filter(Entry::isFile).isEmpty()) {
            throw new RefusalException("The default branch has no such file; give its path from the root.");
        }
        byte[] bytes = files.read(path, Admission.MOST_BYTES)
                .orElseThrow(() -> new RefusalException("It is over the limit of 2 MB; split it into smaller files."));
        return Admission.admit(path, bytes, terms.command().flags().force());
    }

    private Optional<String> obstacle() {
        String branch = Places.BRANCHES + slug;
        if (session.remote().branches().isForeign(branch)) {
            return Optional.of("waits, since " + Markdown.code(branch)
                    + " holds a person's commit. Merge, rename or delete that branch.");
        }
        List<PullRequest> open = Places.openPulls(session.repo());
        int most = terms.config().sweep().maxOpenPrs();
        return open.size() >= most
                        && open.stream().noneMatch(pull -> pull.headBranch().equals(branch))
                ? Optional.of(
                        "waits for a pull request to be merged or closed, since `sweep.max-open-prs` is " + most + ".")
                : Optional.empty();
    }

    /** Empty if nothing usable was recorded. */
    private Optional<Refinement> recorded(SweptFile swept, SourceFile file) {
        if (record.lineage()
                .filter(lineage -> lineage.origin().equals(swept.origin()))
                .isEmpty()) {
            return Optional.empty();
        }
        Map<String, byte[]> saved =
                record.read(session.remote().records().current().orElseThrow());
        // The original comes from the branch itself, so a record cannot pass off another text as the file.
        saved.put(RefinementFolder.snapshotName(file.path()), file.bytes());
        Refinement paused;
        try {
            paused = RefinementFolder.read(name -> Optional.ofNullable(saved.get(name)));
        } catch (DamagedFileException e) {
            return Optional.empty();
        }
        if (!paused.path().equals(file.path()) || !paused.slug().equals(slug)) {
            return Optional.empty();
        }
        if (paused.options().axes().selected().contains(Axis.SECURITY) && !terms.allowsSecurity()) {
            throw new RefusalException("Its refinement began with the security axis. " + terms.whyNoSecurity());
        }
        saved.keySet().removeIf(name -> !Workspace.isTranscript(name));
        folder.putAll(saved);
        if (!paused.gateRuns().isEmpty()) {
            notes.add("This went on from an earlier sweep's record, with the gate's results of that time.");
        }
        boolean goesOn = paused.status() == Status.ABORTED && (named || FileJob.resumesByItself(paused));
        Rulings none = new Rulings(List.of(), List.of(), terms.options().forceRound());
        return Optional.of(goesOn ? Transitions.resume(paused, none) : paused);
    }

    private Refinement fresh(SourceFile file) {
        Options options = terms.options();
        Config config = terms.config();
        ContextRequest request = new ContextRequest(
                config.guidance(),
                config.ignore().patterns(),
                options.axes().selected().contains(Axis.NECESSITY),
                "",
                "",
                config.contextTokens());
        Context context = terms.command().flags().wantsContext()
                ? ContextGatherer.gather(file, files, files, request)
                : Context.NONE;
        return Refinement.start(slug, file, context, options, terms.models());
    }

    private Ticket ticket(Refinement refinement, Optional<String> origin) {
        long second = session.host().clock().instant().getEpochSecond();
        int generation = record.lineage().map(Lineage::generation).orElse(0) + 1;
        String unique = String.join("\n", pick.path(), tip.sha(), second + " " + generation);
        return new Ticket(
                origin.orElseGet(() -> Hashes.sha256(unique).substring(0, 20)),
                generation,
                terms.branch(),
                tip.sha(),
                second,
                terms.plan(refinement.options().gate(), tip),
                terms.command().flags().allowsSelfReview(),
                terms.config().trail() == Config.Trail.COMMIT,
                pick.reasons(),
                notes);
    }
}
