package dev.mangchi.context;

import dev.mangchi.loop.Context;
import dev.mangchi.source.SourceFile;
import java.util.List;

/** Picks the texts that help to judge one file, most useful first. */
public final class ContextGatherer {
    private ContextGatherer() {}

    /**
     * Reads only what it picks.
     *
     * @param files the state of the repository that the file belongs to
     * @param trusted where guidance comes from: the default branch, or in a terminal the same working tree
     */
    public static Context gather(
            SourceFile file, RepositoryFiles files, RepositoryFiles trusted, ContextRequest request) {
        return new Context(List.of(), request.tokenBudget());
    }
}
