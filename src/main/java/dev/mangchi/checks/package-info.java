/** The gate on a pull request: the repository's own checks judge the suggested commit. */
@NullMarked
package dev.mangchi.checks;

import org.jspecify.annotations.NullMarked;
