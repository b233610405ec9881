/** The flags that the terminal, a comment and a configuration file share, and one strict way to parse them. */
@NullMarked
package dev.mangchi.flags;

import org.jspecify.annotations.NullMarked;
