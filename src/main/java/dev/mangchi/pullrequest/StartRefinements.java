package dev.mangchi.pullrequest;

import dev.mangchi.checks.GatePlan;
import dev.mangchi.comment.Command;
import dev.mangchi.comment.PathFinder;
import dev.mangchi.config.Config;
import dev.mangchi.context.ContextGatherer;
import dev.mangchi.context.ContextRequest;
import dev.mangchi.git.Remote;
import dev.mangchi.git.Snapshot;
import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Context;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Refinement;
import dev.mangchi.pullrequest.RecordedRefinements.DamagedRecordException;
import dev.mangchi.source.Admission;
import dev.mangchi.source.SourceFile;
import dev.mangchi.store.Slugs;
import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code /mangchi PATH...}: a job for each file, or none at all if one of them is refused. */
final class StartRefinements {
    private final Request request;
    private final Head head;
    private final Config config;
    private final Command command;
    private final Preconditions preconditions;
    private final Refinements earlier;
    private final List<String> takenSlugs = new ArrayList<>();

    StartRefinements(Request request) {
        request.requireOpen();
        this.request = request;
        this.head = request.head();
        this.config = head.config();
        this.command = request.command().over(request.host().defaultFlags()).over(config.defaults());
        this.preconditions = new Preconditions(request);
        this.earlier = Refinements.of(request);
        earlier.all().stream()
                .filter(known -> !known.lastJob().isEmpty())
                .forEach(known -> takenSlugs.add(known.slug()));
    }

    Response run() {
        List<SourceFile> files = paths().stream()
                .filter(path -> !earlier.isRepeat(path))
                .map(this::read)
                .toList();
        if (files.isEmpty()) {
            return Response.starting(List.of());
        }
        Pin.Wishes wishes = new Pin.Wishes(
                command.namedChecks(),
                command.flags().appliesToOriginal(),
                command.flags().allowsSelfReview(),
                config.trail() == Config.Trail.COMMIT);
        String sha = request.pull().headSha();
        GatePlan plan = preconditions.plan(command.options().gate(), wishes, sha);
        Models models = request.host().models(request.notice().installationId(), wishes.allowSelfReview());
        List<Refinement> fresh = files.stream()
                .map(file -> Refinement.start(slugFor(file.path()), file, context(file), command.options(), models))
                .toList();
        if (plan != null) {
            fresh.forEach(refinement -> preconditions.requireGateBranch(refinement.slug()));
        }
        List<Response> started = new ArrayList<>();
        for (Refinement refinement : fresh) {
            Order order = new Order(
                    Order.Task.REFINE,
                    request.generation(refinement.slug()) + 1,
                    request.now(),
                    head.diffOf(refinement.path()),
                    plan,
                    notes(refinement),
                    preconditions.hasForeignSecret(refinement.original()));
            started.add(request.start(
                    Pin.starting(request.jobFor(refinement.path()), sha, wishes), order, refinement, Map.of()));
        }
        return Response.together(started);
    }

    private List<String> paths() {
        PathFinder finder = new PathFinder(head, request.notice().repository());
        String commentedOn = request.notice().source().path();
        if (!command.targets().isEmpty()) {
            return finder.find(command.targets());
        }
        return commentedOn.isEmpty()
                ? List.of(finder.onlyCodeFile(path -> !config.ignores(path)))
                : finder.find(List.of(commentedOn));
    }

    private SourceFile read(String path) {
        if (config.ignores(path)) {
            throw new RefusalException(Replies.code(path) + " is under `ignore` in " + Replies.code(Config.PATH)
                    + "; take it out there, on the default branch, to refine it.");
        }
        byte[] bytes = head.files()
                .read(path, Admission.MOST_BYTES)
                .orElseThrow(() -> new RefusalException(Replies.code(path)
                        + " is over the limit of 2 MB, which no flag lifts; split it into smaller files."));
        return Admission.admit(path, bytes, command.flags().force());
    }

    /** A file keeps its slug; a newcomer whose slug is taken gets a hash as well. */
    private String slugFor(String path) {
        String plain = Slugs.of(path);
        String slug = earlier.ofPath(path)
                .map(Known::slug)
                .orElseGet(() -> takenSlugs.stream().anyMatch(plain::equalsIgnoreCase) ? Slugs.hashed(path) : plain);
        takenSlugs.add(slug);
        earlier.all().stream().filter(known -> known.slug().equals(slug)).forEach(this::requireFinished);
        preconditions.requireOwnBranch(slug);
        return slug;
    }

    private void requireFinished(Known known) {
        known.requireIdle(request.host());
        Optional<Refinement> unfinished;
        try {
            unfinished = Optional.of(known.load().refinement()).filter(refinement -> !refinement.isFinished());
        } catch (DamagedRecordException setAside) {
            return;
        }
        if (unfinished.isPresent()) {
            throw new RefusalException("The last refinement of " + Replies.code(known.path()) + " is unfinished. "
                    + Replies.command("--continue", known.slug()) + " resumes it; "
                    + Replies.command("--stop", known.slug()) + " ends it, so that you can start again.");
        }
    }

    /** Guidance comes from the default branch, which a pull request cannot change. */
    private Context context(SourceFile file) {
        if (!command.flags().wantsContext()) {
            return Context.NONE;
        }
        Remote remote = request.session().remote();
        Optional<Snapshot> trusted =
                remote.tip(request.session().repo().info().defaultBranch()).map(tip -> remote.at(tip.sha()));
        return ContextGatherer.gather(
                file,
                head.files(),
                trusted.orElseGet(head::files),
                new ContextRequest(
                        trusted.isPresent() ? config.guidance() : List.of(),
                        config.ignore().patterns(),
                        command.options().axes().selected().contains(Axis.NECESSITY),
                        request.pull().title(),
                        head.diffOf(file.path()),
                        config.contextTokens()));
    }

    private static List<String> notes(Refinement refinement) {
        List<String> notes = new ArrayList<>(refinement.options().axes().warnings());
        if (Admission.isSmall(refinement.original())) {
            notes.add("The file has under 80 lines, where the gain is small.");
        }
        return notes;
    }
}
