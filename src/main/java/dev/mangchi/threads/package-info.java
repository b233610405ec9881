/** Background work, for every layer that has some. */
@NullMarked
package dev.mangchi.threads;

import org.jspecify.annotations.NullMarked;
