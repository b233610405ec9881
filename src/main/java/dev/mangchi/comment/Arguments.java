package dev.mangchi.comment;

import dev.mangchi.comment.Command.Gate;
import dev.mangchi.comment.Command.Verb;
import dev.mangchi.flags.RefineFlags;
import dev.mangchi.text.RefusalException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** All that a comment may say. Nothing here names a model, an address or a program. */
final class Arguments {
    /** Stands for a {@code --gate} with no name, so that the flag always has a value and never swallows a path. */
    static final String BARE_GATE = "--gate=true";

    @Mixin
    RefineFlags flags = new RefineFlags();

    @Option(names = "--gate", paramLabel = "NAME")
    private List<String> gate = new ArrayList<>();

    @Option(names = "--continue")
    private boolean resume;

    @Option(names = "--stop")
    private boolean stop;

    @Parameters(paramLabel = "PATH")
    private List<String> targets = new ArrayList<>();

    List<String> targets() {
        return List.copyOf(targets);
    }

    Optional<Verb> verb() {
        if (resume && stop) {
            throw twoVerbs();
        }
        return resume ? Optional.of(Verb.CONTINUE) : stop ? Optional.of(Verb.STOP) : Optional.empty();
    }

    @Nullable
    Gate gate() {
        if (gate.isEmpty()) {
            return null;
        }
        if (gate.contains("false")) {
            return new Gate(false, List.of());
        }
        return new Gate(
                true,
                gate.stream().filter(name -> !name.equals("true")).distinct().toList());
    }

    static RefusalException twoVerbs() {
        return new RefusalException(
                "That asks for two things at once; give one of --continue, --stop, apply and status.");
    }
}
