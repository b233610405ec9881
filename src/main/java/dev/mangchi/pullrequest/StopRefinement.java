package dev.mangchi.pullrequest;

import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.Transitions;
import dev.mangchi.text.RefusalException;
import java.util.List;
import java.util.Map;

/** {@code /mangchi --stop}: asks a running job to end, or ends a paused refinement as it stands. */
record StopRefinement(Request request) {
    Response run() {
        return Refinements.of(request).forEachNamed(refinement -> !refinement.isFinished(), this::stop);
    }

    private Response stop(Known known) {
        Known.Saved saved = known.load();
        Refinement refinement = saved.refinement();
        JobId active = known.active();
        if (active != null && refinement.status() == Status.RUNNING) {
            request.host().jobs().requestStop(active);
            return Response.saying(Replies.render("stopping", Map.of("path", Replies.code(known.path()))));
        }
        if (refinement.isFinished()) {
            throw new RefusalException("The refinement of " + Replies.code(known.path()) + " has already ended.");
        }
        known.requireIdle(request.host());
        // Only a workflow finds a refinement running that is not its own. That job reads the record between calls.
        Order.Task task = refinement.status() == Status.RUNNING
                ? Order.Task.STOP_ELSEWHERE
                : saved.isVouchedFor(request) ? Order.Task.STOP : Order.Task.STOP_UNVOUCHED;
        Order order = new Order(
                task,
                request.generation(known.slug()),
                request.now(),
                "",
                null,
                List.of(),
                new Preconditions(request).hasForeignSecret(refinement.original()));
        Pin pin = saved.pin().stoppedBy(request.jobFor(known.path()));
        return request.start(pin, order, Transitions.stop(refinement), saved.transcripts());
    }
}
