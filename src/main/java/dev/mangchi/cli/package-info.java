/** The terminal program: one class for each command, and the refinement's folder on disk. */
@NullMarked
package dev.mangchi.cli;

import org.jspecify.annotations.NullMarked;
