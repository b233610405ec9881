package dev.mangchi.loop;

import java.util.List;

/** Where the loop saves itself, after every model reply. */
@FunctionalInterface
public interface Checkpoint {
    /** Returns once both are safe. The transcripts are those that are new since the last save. */
    void save(Refinement refinement, List<Transcript> transcripts);
}
