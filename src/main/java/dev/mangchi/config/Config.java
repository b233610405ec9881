package dev.mangchi.config;

import dev.mangchi.context.ContextRequest;
import dev.mangchi.github.Repo;
import dev.mangchi.loop.Context;
import java.util.List;

/**
 * A repository's settings.
 *
 * @param defaults flags as in a comment, already checked
 */
public record Config(
        String defaults,
        Globs ignore,
        List<String> guidance,
        Trail trail,
        int contextTokens,
        GateSettings gate,
        SweepSettings sweep) {
    public static final String PATH = ".github/mangchi.yml";
    public static final Config DEFAULT = new Config(
            "",
            new Globs(List.of()),
            ContextRequest.DEFAULT_GUIDANCE,
            Trail.RECORDS,
            Context.DEFAULT_TOKEN_BUDGET,
            GateSettings.DEFAULT,
            SweepSettings.DEFAULT);

    /** Where a refinement's folder goes: to the records branch, or into the suggested commit as well. */
    public enum Trail {
        RECORDS,
        COMMIT
    }

    /** From the default branch, which a pull request cannot change, in one call. */
    public static Config load(Repo repo) {
        return repo.contents().read(PATH).map(Config::parse).orElse(DEFAULT);
    }

    /** Throws {@link ConfigException} with every problem that it finds. */
    public static Config parse(byte[] file) {
        return ConfigReader.read(file);
    }

    public boolean ignores(String path) {
        return ignore.matches(path);
    }
}
