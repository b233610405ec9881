/** The back ends that answer as reviewer or editor, how they are chosen, and what they cost. */
@NullMarked
package dev.mangchi.model;

import org.jspecify.annotations.NullMarked;
