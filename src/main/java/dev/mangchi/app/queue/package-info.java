/** Durable tasks on db-scheduler, with no knowledge of what they do. */
@NullMarked
package dev.mangchi.app.queue;

import org.jspecify.annotations.NullMarked;
