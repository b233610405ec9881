package dev.mangchi.source;

/**
 * Something that a file declares.
 *
 * @param owner the names of what it is declared in, each followed by a dot
 * @param lines those of its signature
 */
record Declaration(String owner, String name, String signature, LineRange lines, boolean isPublic) {
    /** The same for two declarations that differ only in layout. */
    String identity() {
        return owner + RealChanges.withoutSpace(signature).replace(",)", ")");
    }
}
