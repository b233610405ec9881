package dev.mangchi.cli;

/** A command of the terminal program: a picocli {@code @Command}, listed in {@link RootCommand}. */
interface Subcommand {
    /** Returns the exit status. A {@code RefusalException} is printed as it is, and gives status 2. */
    int run(Terminal terminal);
}
