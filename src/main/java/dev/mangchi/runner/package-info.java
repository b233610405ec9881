/** Where the loop runs: in this process, or in a sealed container that the service does not trust. */
@NullMarked
package dev.mangchi.runner;

import org.jspecify.annotations.NullMarked;
