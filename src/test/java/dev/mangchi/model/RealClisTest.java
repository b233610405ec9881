package dev.mangchi.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs {@link RealClis} with no variables, in a network namespace that has only loopback. */
class RealClisTest {
    @ParameterizedTest
    @ValueSource(strings = {"refinement", "codex-cli", "claude-cli"})
    void theProgramsFromNpm(String scenario, @TempDir Path folder) throws Exception {
        Tools.npm(".bin/claude");
        Path bin = Tools.npm(".bin/codex").getParent();
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(
                        "unshare",
                        "--net",
                        "--map-root-user",
                        "sh",
                        "-c",
                        "ip link set lo up && ln -s \"$(command -v node)\" node && exec env -i \"$@\"",
                        "sh",
                        Tools.java().toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        Children.classPath(),
                        RealClis.class.getName(),
                        scenario,
                        bin.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().retainAll(Set.of("PATH"));
        builder.environment().merge("PATH", ":/usr/sbin:/sbin", String::concat);

        try (ProcessTree tree = ProcessTree.start(builder)) {
            boolean ended = tree.root().waitFor(3, TimeUnit.MINUTES);
            Files.deleteIfExists(folder.resolve("node"));

            assertThat(ended && tree.root().exitValue() == 0)
                    .as(Files.readString(log))
                    .isTrue();
        }
    }
}
