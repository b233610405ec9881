package dev.mangchi.app.service;

import static java.lang.System.Logger.Level.INFO;

import dev.mangchi.model.ModelSetup;
import dev.mangchi.model.Prices;
import dev.mangchi.runner.ContainerRunner;
import dev.mangchi.runner.Runner;
import java.util.List;

/** What this node refines with, and the secrets that it must never post. */
public record Means(ModelSetup models, Prices prices, Runner runner, List<String> secrets) {
    private static final System.Logger LOG = System.getLogger(Means.class.getName());

    void removeLeftoverContainers() {
        int removed = runner instanceof ContainerRunner containers ? containers.removeLeftovers() : 0;
        if (removed > 0) {
            LOG.log(INFO, "Removed the containers that a killed service left: " + removed + ".");
        }
    }
}
