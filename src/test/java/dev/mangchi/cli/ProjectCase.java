package dev.mangchi.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a fresh {@link Project}. */
abstract class ProjectCase {
    @TempDir
    Path temporary;

    Project project;

    @BeforeEach
    void makeProject() {
        project = new Project(temporary);
    }

    @AfterEach
    void closeProject() {
        project.close();
    }
}
