/** Small text tools that every layer uses. */
@NullMarked
package dev.mangchi.text;

import org.jspecify.annotations.NullMarked;
