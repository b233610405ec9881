/** The rules of a refinement: a state machine that asks models and saves itself, with no I/O of its own. */
@NullMarked
package dev.mangchi.loop;

import org.jspecify.annotations.NullMarked;
