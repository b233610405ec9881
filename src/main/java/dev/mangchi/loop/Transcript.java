package dev.mangchi.loop;

/** A prompt or a reply, as sent or received, under its name in the refinement's folder. */
public record Transcript(String name, String text) {}
