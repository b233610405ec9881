/** Picks a repository's riskiest files, refines them unasked, and offers each result as a pull request. */
@NullMarked
package dev.mangchi.sweep;

import org.jspecify.annotations.NullMarked;
