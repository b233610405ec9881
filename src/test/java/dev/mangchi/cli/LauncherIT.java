package dev.mangchi.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The launcher in a checkout of its own. A script that copies the packaged jar stands in for Maven. */
class LauncherIT extends ProjectCase {
    private Path checkout;
    private Path bin;

    @BeforeEach
    void makeCheckout() throws Exception {
        Tools.requireFullSuite();
        checkout = temporary.resolve("my checkout");
        Files.createDirectories(checkout.resolve("src/main"));
        Files.writeString(checkout.resolve("pom.xml"), "");
        Files.copy(Path.of("mangchi"), checkout.resolve("mangchi"), COPY_ATTRIBUTES);
        bin = Files.createDirectory(temporary.resolve("bin"));
        Files.createSymbolicLink(bin.resolve("mangchi"), Path.of("../my checkout/mangchi"));
        for (String tool : "readlink dirname locale sed find head tail mkdir ln rm mv touch sleep cp".split(" ", -1)) {
            script(tool, "PATH=/usr/bin:/bin; exec " + tool + " \"$@\"");
        }
        project.environment.put("PATH", bin.toString());
        project.environment.put("LANG", "C");
    }

    @Test
    void namesWhatIsMissing() throws Exception {
        sh("mangchi --version").expectRefusal("Java was not found", "17");
        script("java", "echo 'openjdk version \"11.0.2\"' >&2");
        sh("mangchi --version").expectRefusal("not Java 17");
        project.environment.put("JAVA_HOME", System.getProperty("java.home"));
        sh("mangchi --version").expectRefusal("Maven was not found");
        script("mvn", "echo cannot find symbol; exit 1");
        assertThat(sh("mangchi --version").expect(2).err()).contains("cannot find symbol", "build.log");
    }

    @Test
    void buildsWhenStaleAndRunsKoreanNamesInAnAsciiLocale() throws Exception {
        project.environment.put("JAVA_HOME", System.getProperty("java.home"));
        script("mvn", "echo noise; cp '" + Tools.jar() + "' target/mangchi.jar");
        Path archive = checkout.resolve("target/mangchi.jsa");

        Result first = sh("mangchi --version").expect(0);
        assertThat(first.out()).startsWith("mangchi ").hasLineCount(1);
        assertThat(first.err()).contains("building").hasLineCount(1);
        assertThat(archive).isNotEmptyFile();

        Result korean =
                sh("mkdir 소스; cp src/calc.py 소스/calc.py; mangchi 소스/calc.py").expect(0);
        assertThat(korean.out()).contains("\n  mangchi apply 소스-calc-py");
        assertThat(korean.err()).startsWith("Reviewer");
        sh("rm -r 소스 docs").expect(0);

        Files.delete(archive);
        Files.writeString(archive, "not an archive");
        assertThat(sh("mangchi --version")).isEqualTo(new Result(0, first.out(), ""));

        Files.setLastModifiedTime(checkout.resolve("target/mangchi.jar"), FileTime.fromMillis(0));
        script("mvn", "exit 1");
        assertThat(sh("mangchi --version").expect(2).err()).contains("building");
    }

    private void script(String name, String body) throws IOException {
        assertThat(Files.writeString(bin.resolve(name), "#!/bin/sh\n" + body + "\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    /** Through a file, so that the names in it do not depend on this test's own locale. */
    private Result sh(String line) throws Exception {
        Path script = Files.writeString(temporary.resolve("line.sh"), line);
        return Child.start(temporary, project.root, project.environment, List.of("/bin/sh", script.toString()))
                .finish();
    }
}
