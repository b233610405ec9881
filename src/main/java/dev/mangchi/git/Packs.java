package dev.mangchi.git;

import dev.mangchi.github.TryLaterException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.eclipse.jgit.errors.TooLargeObjectInPackException;
import org.eclipse.jgit.internal.storage.dfs.DfsRepositoryDescription;
import org.eclipse.jgit.internal.storage.dfs.InMemoryRepository;
import org.eclipse.jgit.internal.storage.pack.PackWriter;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevObject;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.storage.pack.PackConfig;
import org.eclipse.jgit.transport.PackParser;

/** Git objects in memory, where there are no hooks, no configuration and nothing to clean up. */
final class Packs {
    private final Repository memory;

    Packs() {
        NoConfiguration.install();
        memory = new InMemoryRepository(new DfsRepositoryDescription("mangchi"));
    }

    /** False, and nothing is added, if an object is larger than that. */
    boolean add(byte[] pack, int mostBytesEach) {
        try (ObjectInserter inserter = memory.newObjectInserter()) {
            PackParser parser = inserter.newPackParser(new ByteArrayInputStream(pack));
            parser.setMaxObjectSizeLimit(Math.max(1, mostBytesEach));
            parser.parse(NullProgressMonitor.INSTANCE);
            inserter.flush();
            return true;
        } catch (TooLargeObjectInPackException e) {
            return false;
        } catch (IOException e) {
            throw new TryLaterException("GitHub sent a damaged Git pack.");
        }
    }

    ObjectId insert(int type, byte[] bytes) {
        try (ObjectInserter inserter = memory.newObjectInserter()) {
            ObjectId id = inserter.insert(type, bytes);
            inserter.flush();
            return id;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean has(ObjectId id) {
        try {
            return memory.getObjectDatabase().has(id);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    byte[] bytes(ObjectId id) {
        try {
            return memory.open(id).getCachedBytes(Integer.MAX_VALUE);
        } catch (IOException e) {
            throw new TryLaterException("GitHub did not send the Git object " + id.name() + ".");
        }
    }

    /** A pack of exactly those objects. */
    byte[] pack(Collection<ObjectId> ids) {
        PackConfig config = new PackConfig();
        config.setDeltaCompress(false);
        config.setReuseDeltas(false);
        config.setReuseObjects(false);
        try (ObjectReader reader = memory.newObjectReader();
                RevWalk walk = new RevWalk(reader);
                PackWriter writer = new PackWriter(config, reader)) {
            List<RevObject> objects = new ArrayList<>();
            for (ObjectId id : ids) {
                objects.add(walk.lookupAny(id, reader.open(id).getType()));
            }
            var pack = new ByteArrayOutputStream();
            writer.preparePack(objects.iterator());
            writer.writePack(NullProgressMonitor.INSTANCE, NullProgressMonitor.INSTANCE, pack);
            return pack.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
