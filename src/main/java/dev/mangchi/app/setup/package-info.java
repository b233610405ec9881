/** The page that registers the App by GitHub's manifest flow. */
@NullMarked
package dev.mangchi.app.setup;

import org.jspecify.annotations.NullMarked;
