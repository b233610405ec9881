/** Joins the webhook, the queue and the bot, in plain Java. */
@NullMarked
package dev.mangchi.app.service;

import org.jspecify.annotations.NullMarked;
