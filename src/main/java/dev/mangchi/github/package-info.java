/** GitHub's API, in small records and calls that are safe to repeat. */
@NullMarked
package dev.mangchi.github;

import org.jspecify.annotations.NullMarked;
