package dev.mangchi.runner;

import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Checkpoint;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Observer;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.Step;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/**
 * Runs the loop in a worker, and turns the worker's failure into an abort that has lost no reply.
 *
 * @param patience how long a worker may stay silent while it waits for no model
 */
record Supervision(String engine, Starter workers, Duration patience, Models models) {
    @FunctionalInterface
    interface Starter {
        WorkerProcess start() throws IOException;
    }

    Refinement run(Refinement start, Checkpoint checkpoint, Observer observer) {
        Ledger ledger = new Ledger(start, checkpoint, observer);
        Optional<Supervisor.Failure> failure = supervise(ledger, observer);
        if (failure.isEmpty()) {
            return ledger.saved();
        }
        // Only a worker may read a reply, so a fresh one saves those that the dead one left. There is no third, in
        // case a reply is what kills them.
        if (!failure.get().brokeARule()
                && ledger.saved().status() == Status.RUNNING
                && !ledger.unsaved().isEmpty()) {
            supervise(ledger, new OneStep());
        }
        return ledger.abort(failure.get().why());
    }

    private Optional<Supervisor.Failure> supervise(Ledger ledger, Observer observer) {
        try {
            return new Supervisor(workers.start(), patience, ledger, models, observer).run();
        } catch (IOException e) {
            return Optional.of(new Supervisor.Failure(
                    "The container for the loop did not start, because " + engine + " could not be run.", false));
        }
    }

    private static final class OneStep implements Observer {
        private boolean asked;

        @Override
        public void asking(int round, Axis axis, Step step) {
            asked = true;
        }

        @Override
        public boolean pauseRequested() {
            return asked;
        }
    }
}
