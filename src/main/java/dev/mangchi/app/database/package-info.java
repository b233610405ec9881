/** SQLite or PostgreSQL behind one small interface. */
@NullMarked
package dev.mangchi.app.database;

import org.jspecify.annotations.NullMarked;
