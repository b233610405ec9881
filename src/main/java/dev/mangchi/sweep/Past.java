package dev.mangchi.sweep;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What earlier sweeps mean for this one.
 *
 * @param lastSeen each file's blob as the last sweep found it; empty for a first sweep
 * @param waiting the paths that an earlier sweep picked and did not get to
 * @param held the paths that cannot be refined until a person acts
 * @param inputs the blobs that were refined, and {@code outputs} those that came of it
 */
public record Past(
        Optional<Map<String, String>> lastSeen,
        Set<String> waiting,
        Set<String> held,
        Set<String> refinedPaths,
        Set<String> inputs,
        Set<String> outputs) {

    boolean hasRefined(String blob) {
        return inputs.contains(blob) || outputs.contains(blob);
    }

    boolean isNew(String path, String blob) {
        return lastSeen.map(seen -> !blob.equals(seen.get(path))).orElse(true);
    }
}
