/** Reads and writes a remote repository with no checkout, no history and no Git configuration. */
@NullMarked
package dev.mangchi.git;

import org.jspecify.annotations.NullMarked;
