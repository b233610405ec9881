package dev.mangchi.loop;

/** A finding's severity, or the reviewer's confidence in it. */
public enum Level {
    HIGH,
    MEDIUM,
    LOW
}
