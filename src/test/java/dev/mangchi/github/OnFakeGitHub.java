package dev.mangchi.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.kit.github.Entry;
import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.report.Outgoing;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;

/** A repository on a fake GitHub as its people see it, {@code shop}, and as the App sees it, {@code repo}. */
public abstract class OnFakeGitHub {
    protected final HandClock clock = new HandClock();
    protected final FakeGitHub fake = FakeGitHub.start();
    protected final dev.mangchi.kit.github.Repo shop = fake.repo(
            "acme/shop",
            Map.of("src/a.py", "one\ntwo\nthree\n", "bin/run", Entry.executable("echo\n"), "README.md", "hello\n"));
    protected final Identity bot = new Identity(fake.app().botLogin(), dev.mangchi.kit.github.App.ID);
    protected final Repo repo = repoAs(shop.token(), bot);

    protected final Repo repoAs(String token, Identity self) {
        return github(() -> token).repo("acme/shop", self);
    }

    protected final GitHub github(Credentials credentials) {
        return new GitHub(URI.create(fake.apiUrl()), credentials, clock);
    }

    protected static Outgoing words(String text) {
        return Outgoing.plain(text);
    }

    protected static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    @AfterEach
    final void stopGitHub() {
        fake.close();
    }
}
