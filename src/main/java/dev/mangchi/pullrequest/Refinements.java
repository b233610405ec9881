package dev.mangchi.pullrequest;

import dev.mangchi.comment.Spellings;
import dev.mangchi.comment.UnclearPathException;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** A pull request's refinements: those that the host remembers, and the others from the records branch. */
record Refinements(Request request, List<Known> all) {
    static Refinements of(Request request) {
        Jobs jobs = request.host().jobs();
        Map<String, Jobs.Entry> latest = new LinkedHashMap<>();
        jobs.of(request.notice().repository(), request.pull().number())
                .forEach(entry -> latest.put(entry.job().path(), entry));
        List<Known> all = new ArrayList<>();
        latest.values().forEach(entry -> all.add(stored(jobs, entry)));
        List<String> slugs = all.stream().map(Known::slug).toList();
        all.addAll(new RecordedRefinements(request.session(), request.pull().number()).except(slugs));
        return new Refinements(request, all);
    }

    Optional<Known> ofPath(String path) {
        return all.stream().filter(known -> known.path().equals(path)).findFirst();
    }

    /** Whether this very command has been here before, and its job is in good hands or done. */
    boolean isRepeat(String path) {
        JobId job = request.jobFor(path);
        return request.host().jobs().of(job.repository(), job.pullRequest()).stream()
                        .anyMatch(entry -> entry.job().equals(job))
                || ofPath(path)
                        .filter(known -> known.lastJob().equals(job.id()))
                        .filter(known -> known.load().refinement().status() != Status.RUNNING)
                        .isPresent();
    }

    /** Runs the handler on each refinement that the command names or, if it names none, on the only one that fits. */
    Response forEachNamed(Predicate<Refinement> fits, Function<Known, Response> handler) {
        List<Response> responses = new ArrayList<>();
        for (Known known : named(fits)) {
            try {
                if (!isRepeat(known.path())) {
                    requireCurrentButton(known);
                    responses.add(handler.apply(known));
                }
            } catch (RefusalException e) {
                responses.add(Response.refusal(e));
            }
        }
        return Response.together(responses);
    }

    private List<Known> named(Predicate<Refinement> fits) {
        if (all.isEmpty()) {
            throw new RefusalException("This pull request has no refinement yet; start one with `/mangchi PATH`.");
        }
        List<String> targets = request.command().targets();
        if (!targets.isEmpty()) {
            return targets.stream().map(this::find).distinct().toList();
        }
        Optional<Known> meant = ofPath(request.notice().source().path())
                .or(() -> all.stream()
                        .filter(known -> all.size() == 1 || isRepeat(known.path()))
                        .findFirst());
        if (meant.isPresent()) {
            return List.of(meant.get());
        }
        List<Known> fitting = all.stream().filter(known -> fits(known, fits)).toList();
        if (fitting.size() == 1) {
            return fitting;
        }
        if (fitting.isEmpty()) {
            throw new RefusalException("That fits none of this pull request's refinements; see `/mangchi status`.");
        }
        throw choice("This pull request has several refinements. Say which:", fitting);
    }

    private static boolean fits(Known known, Predicate<Refinement> fits) {
        try {
            return fits.test(known.load().refinement());
        } catch (RefusalException damaged) {
            return false;
        }
    }

    private Known find(String typed) {
        List<String> names = Spellings.ofPath(typed);
        List<Known> exact = all.stream()
                .filter(known -> names.contains(known.slug()) || names.contains(known.path()))
                .toList();
        List<Known> found = !exact.isEmpty()
                ? exact
                : all.stream()
                        .filter(known ->
                                names.stream().anyMatch(name -> known.path().endsWith("/" + name)))
                        .toList();
        if (found.size() == 1) {
            return found.get(0);
        }
        throw found.isEmpty()
                ? choice("This pull request has no refinement " + Replies.code(typed) + ". It has:", all)
                : choice(Replies.code(typed) + " fits several refinements. Say which:", found);
    }

    private void requireCurrentButton(Known known) {
        String run = request.notice().source().run();
        if (!run.isEmpty() && !run.equals(known.load().pin().run())) {
            throw new RefusalException("That button belongs to an earlier run on " + Replies.code(known.path())
                    + "; `/mangchi status` shows the latest.");
        }
    }

    private static UnclearPathException choice(String cause, List<Known> among) {
        return new UnclearPathException(cause, among.stream().map(Known::slug).toList());
    }

    private static Known stored(Jobs jobs, Jobs.Entry entry) {
        Workspace workspace = new Workspace(jobs.files(entry.job()));
        Known.Saved saved = new Known.Saved(
                workspace.recall(Pin.FILE).orElseThrow(),
                workspace.refinement(),
                workspace.transcripts(),
                workspace.recall(Order.FILE).orElseThrow().task().mayPush());
        JobId job = entry.job();
        return new Known(saved.refinement().slug(), job.path(), job.id(), entry.active() ? job : null, () -> saved);
    }
}
