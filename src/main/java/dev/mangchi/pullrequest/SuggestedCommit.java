package dev.mangchi.pullrequest;

import dev.mangchi.git.Change;
import dev.mangchi.git.Entry;
import dev.mangchi.git.OwnCommit;
import dev.mangchi.loop.Refinement;
import dev.mangchi.store.RefinementFolder;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The one commit that puts the refined text at the file's own path.
 *
 * @param trail the files of the refinement's folder that go into the commit too; usually none
 */
public record SuggestedCommit(Session session, Refinement refinement, Instant time, Map<String, byte[]> trail) {
    public SuggestedCommit(Session session, Refinement refinement, Instant time) {
        this(session, refinement, time, Map.of());
    }

    public SuggestedCommit withTrail(Map<String, byte[]> transcripts) {
        return new SuggestedCommit(session, refinement, time, RecordFiles.trail(session, refinement, transcripts));
    }

    /** Makes the side branch hold it, and returns its id. Repeating this changes nothing. */
    public String push(String branch, OwnCommit parent) {
        return session.remote()
                .branches()
                .suggest(branch, parent, change(parent, refinement.updated().bytes()));
    }

    /** The same change on any parent, with the file's bytes as they are to be there. */
    Change change(OwnCommit parent, byte[] content) {
        String folder = RefinementFolder.PARENT + "/" + refinement.slug();
        Map<String, byte[]> files = new HashMap<>();
        trail.forEach((name, bytes) -> files.put(folder + "/" + name, bytes));
        files.put(refinement.path(), content);
        Set<String> earlierTrail = trail.isEmpty()
                ? Set.of()
                : session.remote().at(parent.sha()).list(folder).stream()
                        .filter(Entry::isFile)
                        .map(Entry::path)
                        .collect(Collectors.toSet());
        return new Change(files, earlierTrail, session.reports().commitMessage(refinement), time);
    }
}
