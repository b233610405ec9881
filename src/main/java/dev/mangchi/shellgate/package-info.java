/** The gate as a shell command, run on the updated text in a scratch copy of the working tree. */
@NullMarked
package dev.mangchi.shellgate;

import org.jspecify.annotations.NullMarked;
