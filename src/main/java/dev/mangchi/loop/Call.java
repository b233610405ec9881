package dev.mangchi.loop;

/** A model call that was paid for. It is not valid when its reply was refused, or was cut off. */
public record Call(int round, Step step, String model, Usage usage, boolean valid) {}
