package dev.mangchi.cli;

import dev.mangchi.store.DamagedFileException;
import dev.mangchi.store.VersionedJson;
import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The working tree as the last sweep found it. It is hidden from Git, and losing it only makes the next sweep a first.
 *
 * @param waiting the paths that it picked
 */
record LastSweep(String scope, List<String> waiting, Map<String, String> blobs) {
    private static final VersionedJson<LastSweep> FILE =
            new VersionedJson<>(Folder.LOCAL + "/sweep.json", 1, LastSweep.class);

    static Optional<LastSweep> read(Workspace workspace) {
        try {
            return parent(workspace).bytes(FILE.name()).map(FILE::read);
        } catch (DamagedFileException e) {
            throw new RefusalException(
                    parent(workspace) + "/" + FILE.name() + " is damaged; delete it to sweep as if for the first time.",
                    e);
        }
    }

    void write(Workspace workspace) {
        Folder parent = parent(workspace);
        try {
            FolderLock.prepare(parent);
            AtomicFile.write(parent.path().resolve(FILE.name()), FILE.write(this));
        } catch (IOException e) {
            throw new RefusalException(
                    parent + " cannot be written (" + Faults.describe(e) + "); check its permissions.", e);
        }
    }

    private static Folder parent(Workspace workspace) {
        return workspace.folder("");
    }
}
