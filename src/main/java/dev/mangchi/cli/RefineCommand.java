package dev.mangchi.cli;

import dev.mangchi.flags.RefineFlags;
import picocli.CommandLine.Mixin;

final class RefineCommand implements Subcommand {
    @Mixin
    private final RefineFlags flags = new RefineFlags();

    @Override
    public int run(Terminal terminal) {
        flags.options(false);
        throw new UnsupportedOperationException();
    }
}
