/** Reads {@code /mangchi} commands as people type them. */
@NullMarked
package dev.mangchi.comment;

import org.jspecify.annotations.NullMarked;
