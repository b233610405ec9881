/** The way in from a GitHub Actions workflow: one event, handled to its end in one process. */
@NullMarked
package dev.mangchi.action;

import org.jspecify.annotations.NullMarked;
