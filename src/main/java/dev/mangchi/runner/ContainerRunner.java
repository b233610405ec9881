package dev.mangchi.runner;

import dev.mangchi.loop.Checkpoint;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Observer;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.Transitions;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs each stretch of the loop in a fresh container with no network, no keys and no mounts. */
public final class ContainerRunner implements Runner {
    /** No container lives longer, whatever it does. */
    public static final Duration LIFETIME = Duration.ofHours(6);

    static final String MEMORY = "MANGCHI_WORKER_MEMORY_MB";
    private static final String PATIENCE = "MANGCHI_WORKER_TIMEOUT_SECONDS";
    private static final String IMAGE = "MANGCHI_IMAGE";
    private static final String DEFAULT_IMAGE = "mangchi";

    private final ContainerEngine engine;
    private final String image;
    private final int megabytes;
    private final Duration patience;

    private ContainerRunner(ContainerEngine engine, String image, int megabytes, Duration patience) {
        this.engine = engine;
        this.image = image;
        this.megabytes = megabytes;
        this.patience = patience;
    }

    /** A runner on the first engine that has the image. Throws {@code RefusalException} for a bad variable. */
    public static Optional<ContainerRunner> find(Map<String, String> environment) {
        String image = image(environment);
        int megabytes = number(environment, MEMORY, 512);
        Duration patience = Duration.ofSeconds(number(environment, PATIENCE, 120));
        return ContainerEngine.installed(environment).stream()
                .filter(engine -> engine.ask("image", "inspect", "--format={{.Id}}", image)
                        .isPresent())
                .findFirst()
                .map(engine -> new ContainerRunner(engine, image, megabytes, patience));
    }

    /** Why {@link #find} found none, and the cure. */
    public static String whyNone(Map<String, String> environment) {
        List<ContainerEngine> engines = ContainerEngine.installed(environment);
        String image = image(environment);
        return engines.isEmpty()
                ? "Neither podman nor docker is on the PATH; install one of them."
                : engines.get(0).name() + " is not running or has no image " + image + "; build it with `"
                        + engines.get(0).name() + " build -t " + image + " .` or name another in " + IMAGE + ".";
    }

    /** Removes the containers of services that have died, and returns how many. Safe at any time. */
    public int removeLeftovers() {
        return Leftovers.remove(engine);
    }

    @Override
    public Refinement run(Refinement refinement, Models models, Checkpoint checkpoint, Observer observer) {
        if (refinement.status() != Status.RUNNING) {
            return refinement;
        }
        return new Supervision(engine.name(), () -> new Container(engine, image, megabytes), patience, models)
                .run(Transitions.cast(refinement, models), checkpoint, observer);
    }

    /** For the log: the engine and the image. */
    @Override
    public String toString() {
        return engine.name() + ", image " + image;
    }

    private static String image(Map<String, String> environment) {
        String image = environment.getOrDefault(IMAGE, "").strip();
        if (!image.matches("(\\w[\\w.:/@-]*)?")) {
            throw new RefusalException(
                    IMAGE + " is '" + Plain.line(image, 80) + "'; give an image's name, such as mangchi:latest.");
        }
        return image.isEmpty() ? DEFAULT_IMAGE : image;
    }

    private static int number(Map<String, String> environment, String name, int otherwise) {
        String value = environment.getOrDefault(name, "").strip();
        if (!value.matches("([1-9]\\d{0,5})?")) {
            throw new RefusalException(
                    name + " is '" + Plain.line(value, 40) + "'; give a whole number, such as " + otherwise + ".");
        }
        return value.isEmpty() ? otherwise : Integer.parseInt(value);
    }
}
