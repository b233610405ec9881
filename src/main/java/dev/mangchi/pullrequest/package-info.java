/** What the bot does on a pull request. */
@NullMarked
package dev.mangchi.pullrequest;

import org.jspecify.annotations.NullMarked;
