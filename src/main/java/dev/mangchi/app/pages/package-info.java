/** The service's HTML. */
@NullMarked
package dev.mangchi.app.pages;

import org.jspecify.annotations.NullMarked;
