package dev.mangchi.app.queue;

/** A kind of task. Its name is stored with each task, so it never changes. */
public record Kind(String name, Lane lane) {}
