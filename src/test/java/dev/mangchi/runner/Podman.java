package dev.mangchi.runner;

import dev.mangchi.kit.Programs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The real engine, and the image that the project's Dockerfile makes over the base of {@code .ci/base-image}. */
final class Podman {
    static final String IMAGE = "localhost/mangchi-test";
    static final Map<String, String> ENVIRONMENT = Map.of(
            "PATH",
            "/usr/sbin:/usr/bin:/sbin:/bin",
            "CONTAINERS_CONF",
            Path.of(".ci/containers.conf").toAbsolutePath().toString(),
            "MANGCHI_IMAGE",
            IMAGE);
    private static final String BASE = "localhost/mangchi-test-base";

    private Podman() {}

    /** Maven runs offline in the build stage, on what the outer build has fetched. */
    static void buildImage() {
        String repository = System.getProperty("localRepository", System.getProperty("user.home") + "/.m2/repository");
        run(
                "build",
                "--pull=never",
                "--network=none",
                "--ulimit=nofile=4096:4096",
                "--ulimit=nproc=4096:4096",
                "--layers=false",
                "--force-rm",
                "--volume=" + repository + ":/repository:ro",
                "--build-arg=BUILD_IMAGE=" + BASE,
                "--build-arg=RUNTIME_IMAGE=" + BASE,
                "--build-arg=MAVEN_FLAGS=--offline -Dmaven.repo.local=/repository"
                        + " -Daether.enhancedLocalRepository.trackingFilename=untracked",
                "--tag=" + IMAGE,
                ".");
    }

    static List<String> containers() {
        return run("ps", "--all", "--quiet", "--filter=ancestor=" + IMAGE + ":latest")
                .lines()
                .toList();
    }

    static String run(String... arguments) {
        List<String> command = new ArrayList<>(List.of("podman"));
        command.addAll(List.of(arguments));
        return Programs.run(Path.of("."), ENVIRONMENT, command);
    }
}
