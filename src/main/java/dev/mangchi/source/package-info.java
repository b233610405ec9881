/** The file being refined: its bytes, encoding, lines, edits, diffs and syntax. */
@NullMarked
package dev.mangchi.source;

import org.jspecify.annotations.NullMarked;
