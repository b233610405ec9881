package dev.mangchi.config;

import dev.mangchi.text.RefusalException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** What is wrong with the configuration file. The message has one line for each of the first ten problems. */
public final class ConfigException extends RefusalException {
    private static final long serialVersionUID = 1L;
    private static final int MOST_SHOWN = 10;

    private final transient List<Problem> problems;

    /** The message gives the cause and the cure. */
    public record Problem(int line, String message) {}

    private ConfigException(List<Problem> problems) {
        super(problems.stream()
                .map(problem -> "`%s`, line %d: %s".formatted(Config.PATH, problem.line(), problem.message()))
                .collect(Collectors.joining("\n")));
        this.problems = problems;
    }

    static ConfigException of(List<Problem> problems) {
        return new ConfigException(problems.stream()
                .sorted(Comparator.comparingInt(Problem::line))
                .limit(MOST_SHOWN)
                .toList());
    }

    static ConfigException at(int line, String message) {
        return of(List.of(new Problem(line, message)));
    }

    /** In the order of their lines. */
    public List<Problem> problems() {
        return problems;
    }
}
