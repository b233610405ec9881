/** Starts the GitHub App. */
@NullMarked
package dev.mangchi.app;

import org.jspecify.annotations.NullMarked;
