/** A repository's settings, from .github/mangchi.yml. */
@NullMarked
package dev.mangchi.config;

import org.jspecify.annotations.NullMarked;
