package dev.mangchi.action;

import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.github.Pull;
import dev.mangchi.kit.github.Repo;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Replies;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A pull request with one bug, and models that fix it. */
record Shop(FakeGitHub github, FakeModels models, Repo repo, Pull pull) implements AutoCloseable {
    static final String PATH = "src/price.py";
    static final String BRANCH = "mangchi/pr-1/src-price-py";
    static final String RECORDS = "mangchi/records";
    static final String RECORD = "pr-1/src-price-py/";
    static final String BUGGY = "def total(net, tax):\n    return net - tax\n";
    static final String FIXED = "def total(net, tax):\n    return net + tax\n";
    static final String LONG = BUGGY
            + IntStream.range(0, 90)
                    .mapToObj(n -> "RATE_" + n + " = " + n + "\n")
                    .collect(Collectors.joining());
    static final Function<Asked, String> FIX = Replies.oneFix("price.py:2", "net - tax", "net + tax");

    static Shop open() {
        FakeGitHub github = FakeGitHub.start();
        Repo repo = github.repo("acme/shop", Map.of("README.md", "A shop.\n"));
        return new Shop(github, FakeModels.start(FIX), repo, repo.openPull("alice", "feature", Map.of(PATH, BUGGY)));
    }

    /** The token that the example workflow gets. */
    String token() {
        return github.tokens().actions(repo, Yaml.permissionsOf("comments.yml"));
    }

    /** The job's own variables: only where the models are. Which models, and their keys, are inputs. */
    Map<String, String> addresses() {
        return Map.of(
                "OPENAI_BASE_URL",
                models.environment().get("OPENAI_BASE_URL"),
                "ANTHROPIC_BASE_URL",
                models.environment().get("ANTHROPIC_BASE_URL"));
    }

    Map<String, String> inputs() {
        return Map.of(
                "reviewer",
                "openai",
                "editor",
                "anthropic",
                "openai_api_key",
                FakeModels.OPENAI_KEY,
                "anthropic_api_key",
                FakeModels.ANTHROPIC_KEY);
    }

    @Override
    public void close() {
        models.close();
        github.close();
    }
}
