package dev.mangchi.runner;

import dev.mangchi.loop.Checkpoint;
import dev.mangchi.loop.Loop;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Observer;
import dev.mangchi.loop.Refinement;

/** Where the loop runs. */
@FunctionalInterface
public interface Runner {
    /** In this process. */
    Runner LOCAL = (refinement, models, checkpoint, observer) -> new Loop(models, checkpoint, observer).run(refinement);

    /** As {@link Loop#run}. A runner that fails returns the last saved state, aborted as {@code interrupted}. */
    Refinement run(Refinement refinement, Models models, Checkpoint checkpoint, Observer observer);
}
