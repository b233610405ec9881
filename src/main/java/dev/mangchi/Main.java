package dev.mangchi;

import io.quarkus.runtime.annotations.QuarkusMain;

/** The jar's entry point. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String[] args) {}
}
