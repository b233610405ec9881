/** Runs each repository's sweep on its own schedule, through the service's queue. */
@NullMarked
package dev.mangchi.app.sweep;

import org.jspecify.annotations.NullMarked;
