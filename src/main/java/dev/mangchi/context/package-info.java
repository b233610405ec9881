/** Chooses what the models are shown of the repository besides the file itself. */
@NullMarked
package dev.mangchi.context;

import org.jspecify.annotations.NullMarked;
