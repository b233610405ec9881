/** How a refinement is named and kept as files, wherever those files live. */
@NullMarked
package dev.mangchi.store;

import org.jspecify.annotations.NullMarked;
