package dev.mangchi.pullrequest;

import dev.mangchi.git.Entry;
import dev.mangchi.git.Records;
import dev.mangchi.git.Snapshot;
import dev.mangchi.loop.Refinement;
import dev.mangchi.source.Admission;
import dev.mangchi.store.DamagedFileException;
import dev.mangchi.store.RefinementFolder;
import dev.mangchi.store.Slugs;
import dev.mangchi.text.RefusalException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a pull request's refinements from the records branch, which anyone with write access can alter. */
record RecordedRefinements(Session session, int pullRequest) {
    private static final int MOST_PIN_BYTES = 64 * 1024;

    /** A record that this release could have written, but that makes no sense. Starting again sets it aside. */
    static final class DamagedRecordException extends RefusalException {
        private static final long serialVersionUID = 1L;

        DamagedRecordException(String message) {
            super(message);
        }
    }

    List<Known> except(List<String> slugs) {
        return session.remote().records().current().stream()
                .flatMap(branch -> branch.list(Places.records(pullRequest)).stream()
                        .filter(entry -> entry.kind() == Entry.Kind.FOLDER)
                        .map(Entry::name)
                        .filter(slug -> Slugs.isSlug(slug) && !slugs.contains(slug))
                        .map(slug -> known(branch, slug)))
                .toList();
    }

    private Known known(Snapshot branch, String slug) {
        try {
            Pin pin = pin(branch, slug);
            return new Known(slug, pin.path(), pin.job(), null, () -> load(branch, slug));
        } catch (RefusalException unreadable) {
            return new Known(slug, slug, "", null, () -> load(branch, slug));
        }
    }

    private Known.Saved load(Snapshot branch, String slug) {
        try {
            Pin pin = pin(branch, slug);
            Map<String, byte[]> files = new RecordFolder(session, Places.record(pullRequest, slug)).read(branch);
            // The original comes from the commit itself, so a record cannot pass off another text as the file.
            files.put(RefinementFolder.snapshotName(pin.path()), original(pin));
            Refinement refinement = RefinementFolder.read(name -> Optional.ofNullable(files.get(name)));
            require(refinement.path().equals(pin.path()) && refinement.slug().equals(slug), "it names another file");
            files.keySet().removeIf(name -> !Workspace.isTranscript(name));
            return new Known.Saved(pin, refinement, files, false);
        } catch (DamagedFileException e) {
            throw new DamagedRecordException("The record " + Replies.code(Places.record(pullRequest, slug)) + " on "
                    + Replies.code(Records.BRANCH) + " cannot be used: " + e.getMessage()
                    + " `/mangchi PATH` starts again and moves it away.");
        }
    }

    private Pin pin(Snapshot branch, String slug) {
        Pin pin = Pin.FILE.read(branch.read(Places.record(pullRequest, slug) + "/" + Pin.FILE.name(), MOST_PIN_BYTES)
                .orElseThrow(() -> new DamagedFileException(Pin.FILE.name(), "it is missing")));
        require(pin.head().matches("[0-9a-f]{40}"), "its head is no commit");
        require(pin.run().matches("\\w{1,40}"), "its run is no job");
        require(slug.equals(Slugs.of(pin.path())) || slug.equals(Slugs.hashed(pin.path())), "it names another file");
        return pin;
    }

    private byte[] original(Pin pin) {
        Optional<byte[]> bytes;
        try {
            bytes = session.remote().at(pin.head()).read(pin.path(), Admission.MOST_BYTES);
        } catch (RefusalException noSuchCommit) {
            bytes = Optional.empty();
        }
        return bytes.orElseThrow(() -> new DamagedFileException(Pin.FILE.name(), "its head does not hold the file"));
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new DamagedFileException(Pin.FILE.name(), fault);
        }
    }
}
