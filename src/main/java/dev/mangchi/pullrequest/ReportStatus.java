package dev.mangchi.pullrequest;

import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.report.Markdown;
import dev.mangchi.report.StatusLine;
import dev.mangchi.source.Admission;
import dev.mangchi.source.Merge;
import dev.mangchi.text.RefusalException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** {@code /mangchi status}: a line for each refinement, with what to type next. */
record ReportStatus(Request request) {
    Response run() {
        List<Map<String, Object>> rows =
                Refinements.of(request).all().stream().map(this::row).toList();
        return Response.saying(Replies.render("status", Map.of("rows", rows)));
    }

    private Map<String, Object> row(Known known) {
        String path = Replies.code(known.path());
        try {
            Refinement refinement = known.load().refinement();
            boolean applied = isApplied(refinement);
            return Map.of(
                    "path",
                    path,
                    "status",
                    StatusLine.of(refinement) + (applied ? "; applied." : "."),
                    "next",
                    next(known, refinement, applied));
        } catch (RefusalException e) {
            return Map.of("path", path, "status", Markdown.text(e.getMessage()), "next", "");
        }
    }

    private String next(Known known, Refinement refinement, boolean applied) {
        if (!request.pull().open()) {
            return "";
        }
        if (refinement.status() == Status.RUNNING) {
            String stop = Replies.command("--stop", refinement.slug()) + " stops it.";
            return known.active() != null
                    ? stop
                    : stop + " If its job has died, " + Replies.command("--continue", refinement.slug())
                            + " resumes it.";
        }
        if (!refinement.isFinished()) {
            return StatusLine.howToResume(refinement);
        }
        boolean canApply = refinement.hasChanges() && !request.pull().fork() && !HeadUpdate.isHeldByGate(refinement);
        return canApply && !applied ? Replies.command("apply", refinement.slug()) + " commits the change." : "";
    }

    private boolean isApplied(Refinement refinement) {
        return refinement.hasChanges()
                && request.head()
                        .files()
                        .read(refinement.path(), Admission.MOST_BYTES)
                        .flatMap(now -> Merge.threeWay(
                                        refinement.original().bytes(),
                                        now,
                                        refinement.updated().bytes())
                                .filter(merged -> Arrays.equals(merged, now)))
                        .isPresent();
    }
}
