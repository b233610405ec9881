package dev.mangchi.cli;

import dev.mangchi.git.Entry;
import dev.mangchi.loop.Refinement;
import dev.mangchi.sweep.Past;
import dev.mangchi.text.RefusalException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a workspace's folders mean for a sweep. Reading them tells the user of the unfinished and the damaged. */
final class EarlierRefinements {
    private final Set<String> paths = new HashSet<>();
    private final Set<String> unfinished = new HashSet<>();
    private final Set<String> inputs = new HashSet<>();
    private final Set<String> outputs = new HashSet<>();

    EarlierRefinements(Workspace workspace, Output output) {
        for (Folder folder : workspace.folders()) {
            try {
                add(folder, output);
            } catch (RefusalException e) {
                output.note("mangchi: " + e.getMessage());
            }
        }
    }

    Past since(Optional<LastSweep> last) {
        Set<String> waiting = Set.copyOf(last.map(LastSweep::waiting).orElse(List.of()));
        return new Past(last.map(LastSweep::blobs), waiting, unfinished, paths, inputs, outputs);
    }

    private void add(Folder folder, Output output) {
        Refinement refinement = folder.read();
        paths.add(refinement.path());
        inputs.add(Entry.idOf(refinement.original().bytes()));
        if (refinement.hasChanges()) {
            outputs.add(Entry.idOf(refinement.updated().bytes()));
        }
        if (!refinement.isFinished()) {
            unfinished.add(refinement.path());
            output.note(refinement.path() + " has an unfinished refinement. To resume it: "
                    + output.commands(folder).line("--continue", folder.slug()));
        }
    }
}
