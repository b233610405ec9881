package dev.mangchi.github;

/** Where tokens come from. Asked before every call, so that a long job never holds a stale one. */
@FunctionalInterface
public interface Credentials {
    /** For the few calls that need no token. */
    Credentials NONE = () -> "";

    String token();

    /** GitHub refused this token: a cache must forget it. */
    default void refused(String token) {}
}
