package dev.mangchi.app.service;

import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import dev.mangchi.app.database.DatabaseException;
import dev.mangchi.app.queue.Attempt;
import dev.mangchi.app.queue.CurrentTask;
import dev.mangchi.loop.Model;
import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Reply;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Usage;
import java.util.Optional;

/** A model whose every call is checked against the installation's daily limit, and counted. */
record MeteredModel(Model model, long installation, Spending spending, Meters meters, Attempt attempt)
        implements Model {
    private static final System.Logger LOG = System.getLogger(MeteredModel.class.getName());

    @Override
    public String name() {
        return model.name();
    }

    @Override
    public boolean answersConcurrently() {
        return model.answersConcurrently();
    }

    @Override
    public Reply ask(Request request) throws ModelUnavailableException {
        // The loop may ask from a thread of its own.
        return CurrentTask.named(attempt.kind(), attempt.id(), () -> askWithinLimit(request));
    }

    private Reply askWithinLimit(Request request) throws ModelUnavailableException {
        // A node that has lost the job would pay for a call that the new owner makes too.
        attempt.requireHeld();
        Optional<String> objection = spending.objection(installation);
        if (objection.isPresent()) {
            throw new ModelUnavailableException(objection.get());
        }
        LOG.log(
                INFO,
                "Round " + request.round() + ", " + request.axis() + ": " + request.step() + " by " + name() + ".");
        try {
            Reply reply = model.ask(request);
            count(request, reply.usage());
            return reply;
        } catch (ModelUnavailableException e) {
            LOG.log(WARNING, e.getMessage());
            count(request, e.partial().usage());
            throw e;
        }
    }

    private void count(Request request, Usage usage) {
        meters.used(request.step(), usage);
        try {
            spending.add(installation, usage.total());
        } catch (DatabaseException e) {
            // The reply is paid for, and may yet be saved.
            LOG.log(WARNING, "Could not count " + usage.total() + " tokens: " + e.getMessage());
        }
    }
}
