package dev.mangchi.cli;

import dev.mangchi.loop.Context;
import dev.mangchi.loop.Loop;
import dev.mangchi.loop.Model;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Refinement;
import dev.mangchi.model.ReplayModel;
import dev.mangchi.source.SourceFile;
import dev.mangchi.store.Slugs;
import dev.mangchi.text.Resources;
import dev.mangchi.text.Templates;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine.Command;

@Command(name = "demo", description = "Run the loop on an example with saved replies. It needs no key.")
final class DemoCommand implements Subcommand {
    private static final String EXAMPLE = "src/auth.py";
    private static final List<String> PROJECT = List.of(EXAMPLE, "tests/test_auth.py");

    @Override
    public int run(Terminal terminal) {
        Workspace workspace = copyProject(terminal);
        SourceFile file = new Target(workspace, workspace.root().resolve(EXAMPLE)).admit(false);
        Models models = Models.of(saved("saved-reviewer"), saved("saved-editor"));
        Context context = Starting.gather(workspace, file, Options.DEFAULT, Context.DEFAULT_TOKEN_BUDGET);
        Refinement refinement =
                Loop.prepare(Refinement.start(Slugs.of(EXAMPLE), file, context, Options.DEFAULT, models));
        Output output = new Output(terminal, new RunFlags());
        Map<String, Object> facts = Map.of("folder", workspace.root(), "path", EXAMPLE, "lines", file.lineCount());
        terminal.out().print(Templates.render("demo/opening.txt", facts));
        output.announce(models);
        try (FolderLock lock = FolderLock.take(workspace.folder(refinement.slug()))) {
            int status = new Session(terminal, output, lock, Settings.none(EXAMPLE)).start(refinement, models);
            terminal.out().print(Templates.render("demo/closing.txt", Map.of("program", output.program())));
            return status;
        }
    }

    private static Model saved(String name) {
        return new ReplayModel(name, reply -> Optional.of(Resources.text("demo/replies/" + reply)));
    }

    private static Workspace copyProject(Terminal terminal) {
        String temporary = terminal.environment().getOrDefault("TMPDIR", "");
        Path parent = Path.of(temporary.isEmpty() ? System.getProperty("java.io.tmpdir") : temporary);
        try {
            Path root = Files.createTempDirectory(parent, "mangchi-demo-").toRealPath();
            for (String path : PROJECT) {
                Files.createDirectories(
                        Objects.requireNonNull(root.resolve(path).getParent()));
                Files.write(root.resolve(path), Resources.bytes("demo/project/" + path));
            }
            return new Workspace(root);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
