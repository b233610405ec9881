/** What the operator sets, checked before anything starts. */
@NullMarked
package dev.mangchi.app.settings;

import org.jspecify.annotations.NullMarked;
