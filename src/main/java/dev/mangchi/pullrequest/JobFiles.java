package dev.mangchi.pullrequest;

import java.util.Map;

/** Where one job keeps its state and its refinement's folder. Names are plain file names. */
public interface JobFiles {
    Map<String, byte[]> load();

    /** Adds or replaces these files, all or none, and returns once they are safe. */
    void save(Map<String, byte[]> changed);
}
