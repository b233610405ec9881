package dev.mangchi.source;

/** One run of changed lines, with no context. Starts count from 0 and ends are exclusive, so a side can be empty. */
public record Hunk(int beforeStart, int beforeEnd, int afterStart, int afterEnd) {}
