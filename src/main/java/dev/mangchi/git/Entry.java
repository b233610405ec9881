package dev.mangchi.git;

import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;

/**
 * What stands at a path.
 *
 * @param id its Git object id, which changes exactly when its content does
 */
public record Entry(String path, Kind kind, String id) {
    public enum Kind {
        FILE,
        EXECUTABLE,
        FOLDER,
        SYMLINK,
        SUBMODULE
    }

    static Entry of(String folder, Tree.Node node) {
        Kind kind =
                switch (node.mode().getBits() & FileMode.TYPE_MASK) {
                    case FileMode.TYPE_TREE -> Kind.FOLDER;
                    case FileMode.TYPE_SYMLINK -> Kind.SYMLINK;
                    case FileMode.TYPE_FILE ->
                        FileMode.EXECUTABLE_FILE.equals(node.mode().getBits()) ? Kind.EXECUTABLE : Kind.FILE;
                    default -> Kind.SUBMODULE;
                };
        return new Entry(
                folder.isEmpty() ? node.name() : folder + "/" + node.name(),
                kind,
                node.id().name());
    }

    /** The id that a file with these bytes has. */
    public static String idOf(byte[] content) {
        try (var ids = new ObjectInserter.Formatter()) {
            return ids.idFor(Constants.OBJ_BLOB, content).name();
        }
    }

    public boolean isFile() {
        return kind == Kind.FILE || kind == Kind.EXECUTABLE;
    }

    public String name() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    ObjectId objectId() {
        return ObjectId.fromString(id);
    }
}
