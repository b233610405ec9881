package dev.mangchi.action;

import dev.mangchi.loop.Axis;
import dev.mangchi.loop.Checkpoint;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Observer;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Step;
import dev.mangchi.loop.Transcript;
import dev.mangchi.runner.Runner;
import dev.mangchi.threads.Daemons;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Runs the loop and logs its steps. A cancelled job has a few seconds left and a model call can take minutes, so the
 * call in flight is abandoned, and the last saved state is returned as if the loop had paused there.
 */
record CancellableRunner(Cancellation cancellation, Log log) implements Runner {
    @Override
    public Refinement run(Refinement refinement, Models models, Checkpoint checkpoint, Observer observer) {
        Fence fence = new Fence(refinement, checkpoint, observer, log);
        CompletableFuture<Refinement> loop = CompletableFuture.supplyAsync(
                () -> Runner.LOCAL.run(refinement, models, fence, fence), Daemons.named("action"));
        cancellation.await(loop);
        return loop.isDone() ? Daemons.result(loop) : fence.close();
    }

    /** Once closed, it lets nothing of the abandoned loop through. */
    private static final class Fence implements Checkpoint, Observer {
        private final Checkpoint checkpoint;
        private final Observer observer;
        private final Log log;
        private Refinement saved;
        private boolean closed;

        Fence(Refinement start, Checkpoint checkpoint, Observer observer, Log log) {
            this.saved = start;
            this.checkpoint = checkpoint;
            this.observer = observer;
            this.log = log;
        }

        synchronized Refinement close() {
            closed = true;
            return saved;
        }

        @Override
        public synchronized void save(Refinement refinement, List<Transcript> transcripts) {
            if (!closed) {
                checkpoint.save(refinement, transcripts);
                saved = refinement;
            }
        }

        @Override
        public synchronized void asking(int round, Axis axis, Step step) {
            if (!closed) {
                log.say(saved.path() + ": round " + round + ", " + axis + ", " + step);
                observer.asking(round, axis, step);
            }
        }

        @Override
        public synchronized void warn(String warning) {
            if (!closed) {
                log.say(saved.path() + ": " + warning);
                observer.warn(warning);
            }
        }

        @Override
        public synchronized boolean stopRequested() {
            return !closed && observer.stopRequested();
        }

        @Override
        public synchronized boolean pauseRequested() {
            return closed || observer.pauseRequested();
        }
    }
}
