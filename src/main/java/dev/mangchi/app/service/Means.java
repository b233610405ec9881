package dev.mangchi.app.service;

import dev.mangchi.model.ModelSetup;
import dev.mangchi.model.Prices;
import dev.mangchi.runner.Runner;
import java.util.List;

/** What this node refines with, and the secrets that it must never post. */
public record Means(ModelSetup models, Prices prices, Runner runner, List<String> secrets) {}
