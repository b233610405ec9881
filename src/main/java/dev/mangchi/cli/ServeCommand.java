package dev.mangchi.cli;

import dev.mangchi.app.Serve;
import picocli.CommandLine.Command;

/** {@code mangchi serve}. */
@Command(
        name = "serve",
        description = "Run the GitHub App. With no credentials, offer a page that registers one.",
        footer = {
            "%nIt is set by variables; docs/service.md explains them all.",
            "  The App    MANGCHI_APP_ID, MANGCHI_WEBHOOK_SECRET,",
            "             MANGCHI_PRIVATE_KEY or MANGCHI_PRIVATE_KEY_FILE, MANGCHI_GITHUB_API_URL",
            "  Models     OPENAI_API_KEY, ANTHROPIC_API_KEY, MANGCHI_REVIEWER, MANGCHI_EDITOR",
            "  Address    MANGCHI_HOST (0.0.0.0), MANGCHI_PORT (8080)",
            "  Storage    MANGCHI_DATA_DIR, MANGCHI_DATABASE_URL",
            "  Running    MANGCHI_RUNNER, MANGCHI_IMAGE, MANGCHI_WORKERS (4)",
            "  Spending   MANGCHI_ALLOWED_OWNERS, MANGCHI_DAILY_TOKENS"
        })
final class ServeCommand implements Subcommand {
    @Override
    public int run(Terminal terminal) {
        return Serve.run(terminal.environment(), terminal.out(), terminal.clock());
    }
}
