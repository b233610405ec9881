package dev.mangchi.loop;

/** A model's complete answer. */
public record Reply(String text, Usage usage) {}
