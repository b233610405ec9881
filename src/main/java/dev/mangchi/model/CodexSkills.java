package dev.mangchi.model;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Codex uploads a skill whose name follows a dollar sign anywhere in a prompt, unless it is turned off by path. */
final class CodexSkills {
    private static final int DEEPEST = 8;

    private CodexSkills() {}

    static List<Path> installed(Environment environment) throws IOException {
        Path home = environment.path(environment.get("HOME").orElseGet(() -> System.getProperty("user.home")));
        Path codexHome = environment.get("CODEX_HOME").map(environment::path).orElse(home.resolve(".codex"));
        List<Path> roots =
                List.of(home.resolve(".agents/skills"), codexHome.resolve("skills"), Path.of("/etc/codex/skills"));
        List<Path> skills = new ArrayList<>();
        for (Path root : roots) {
            Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), DEEPEST, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    if (file.endsWith("SKILL.md")) {
                        skills.add(file);
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException missingOrLooping) {
                    return FileVisitResult.CONTINUE;
                }
            });
        }
        return skills;
    }
}
