package dev.mangchi.cli;

import dev.mangchi.context.Checkout;
import dev.mangchi.context.ContextGatherer;
import dev.mangchi.context.ContextRequest;
import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Context;
import dev.mangchi.loop.Loop;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Refinement;
import dev.mangchi.source.Admission;
import dev.mangchi.source.SourceFile;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Starts a refinement of each file in turn, once nothing about any of them is left to refuse. */
final class Starting {
    private record Plan(Folder folder, Refinement refinement, Settings settings) {}

    private final Terminal terminal;
    private final RunFlags flags;
    private final Options options;
    private final Casting casting;
    private final Output output;

    Starting(Terminal terminal, RunFlags flags) {
        if (flags.refine.gateEveryRound() && !flags.gate.isGiven()) {
            throw new RefusalException("--gate-every-round needs a gate; add for example --gate 'pytest -x'.");
        }
        if (flags.dryRun && (flags.json || flags.sarif != null)) {
            throw new RefusalException("--dry-run has no result for --json or --sarif; leave one of them out.");
        }
        this.terminal = terminal;
        this.flags = flags;
        options = flags.refine.options(flags.gate.isGiven());
        casting = flags.models.casting(terminal, Settings.none(""));
        output = new Output(terminal, flags);
        // Bad values are named before a missing file or key is.
        flags.settings(Settings.none(""), casting, false);
        flags.contextTokens();
    }

    int run(List<String> arguments) {
        List<Target> targets = arguments.stream()
                .map(argument -> Target.existing(terminal.directory(), argument))
                .distinct()
                .toList();
        List<SourceFile> files = targets.stream().map(this::admit).toList();
        List<Folder> folders = folders(targets);
        Models models = flags.dryRun
                ? casting.forEstimate()
                : casting.models(
                        flags.refine.allowsSelfReview(),
                        targets.stream().map(Target::path).toList());
        List<Plan> plans = new ArrayList<>();
        for (int i = 0; i < targets.size(); i++) {
            plans.add(plan(targets.get(i), files.get(i), folders.get(i), models));
        }
        if (flags.dryRun) {
            announce(models, files);
            plans.forEach(plan -> DryRun.show(terminal, plan.refinement(), output.prices()));
            return ExitStatus.OK;
        }
        List<FolderLock> locks = new ArrayList<>();
        try {
            folders.forEach(folder -> locks.add(FolderLock.take(folder)));
            // Another process may have begun one since the first look.
            folders.forEach(Starting::refuseUnfinished);
            announce(models, files);
            int worst = ExitStatus.OK;
            for (int i = 0; i < plans.size(); i++) {
                try (FolderLock lock = locks.get(i)) {
                    Session session =
                            new Session(terminal, output, lock, plans.get(i).settings());
                    worst = Math.max(worst, session.start(plans.get(i).refinement(), models));
                }
            }
            return worst;
        } finally {
            locks.forEach(FolderLock::close);
        }
    }

    static Context gather(Workspace workspace, SourceFile file, Options options, int tokens) {
        Checkout checkout = new Checkout(workspace.root());
        boolean neighbours = options.axes().selected().contains(Axis.NECESSITY);
        ContextRequest request =
                new ContextRequest(ContextRequest.DEFAULT_GUIDANCE, List.of(), neighbours, "", "", tokens);
        return ContextGatherer.gather(file, checkout, checkout, request);
    }

    private SourceFile admit(Target target) {
        if (options.gate() && !target.isInWorkspace()) {
            throw new RefusalException(Plain.line(target.path())
                    + " is outside the folder that the gate copies; run mangchi from the file's own project.");
        }
        return target.admit(flags.refine.force());
    }

    private List<Folder> folders(List<Target> targets) {
        List<Folder> folders = new ArrayList<>();
        Set<Folder> taken = new HashSet<>();
        for (Target target : targets) {
            Folder folder = target.workspace().folderFor(target.path(), taken);
            if (!flags.dryRun && !FolderLock.isHeld(folder)) {
                refuseUnfinished(folder);
            }
            taken.add(folder);
            folders.add(folder);
        }
        return folders;
    }

    private static void refuseUnfinished(Folder folder) {
        if (folder.isUnfinished()) {
            throw new RefusalException(Plain.line(folder.refinedPath())
                    + " has an unfinished refinement; resume it with 'mangchi --continue " + folder.slug()
                    + "', or end it with 'mangchi --stop " + folder.slug() + "'.");
        }
    }

    private Plan plan(Target target, SourceFile file, Folder folder, Models models) {
        Context context = flags.refine.wantsContext() && flags.contextTokens() > 0 && target.isInWorkspace()
                ? gather(target.workspace(), file, options, flags.contextTokens())
                : Context.NONE;
        return new Plan(
                folder,
                Loop.prepare(Refinement.start(folder.slug(), file, context, options, models)),
                flags.settings(Settings.none(file.path()), casting, models.selfReview()));
    }

    private void announce(Models models, List<SourceFile> files) {
        output.announce(models);
        options.axes().warnings().forEach(output::note);
        files.stream()
                .filter(Admission::isSmall)
                .forEach(file -> output.note(file.path() + " has under 80 lines, so the gain may be small."));
    }
}
