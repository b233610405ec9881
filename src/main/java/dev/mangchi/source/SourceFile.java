package dev.mangchi.source;

import java.util.List;

/** One version of a file: its exact bytes, and the text that people and models are shown. Equal by path and bytes. */
public final class SourceFile {
    private SourceFile() {}

    /** Decodes any text file. Throws {@code RefusalException} for a binary one. The path has forward slashes. */
    public static SourceFile read(String path, byte[] bytes) {
        throw new UnsupportedOperationException();
    }

    public String path() {
        throw new UnsupportedOperationException();
    }

    public byte[] bytes() {
        throw new UnsupportedOperationException();
    }

    public String sha256() {
        throw new UnsupportedOperationException();
    }

    /** The lines as shown: no line ends, no BOM, secrets replaced by placeholders; numbered as Git numbers them. */
    public List<String> shownLines() {
        throw new UnsupportedOperationException();
    }

    public int lineCount() {
        throw new UnsupportedOperationException();
    }

    /** Finds the edit in the shown text and turns it into bytes: the file's encoding, line ends and secrets. */
    public Patch locate(Edit edit) throws InvalidEditException {
        throw new UnsupportedOperationException();
    }

    /** The next version, in the same encoding. Throws {@code IllegalArgumentException} if they overlap or miss. */
    public SourceFile patched(List<Patch> patches) {
        throw new UnsupportedOperationException();
    }

    /** The lines of this version that the patch changes, ignoring white space that carries no meaning. */
    public List<LineRange> linesChangedBy(Patch patch) {
        throw new UnsupportedOperationException();
    }
}
