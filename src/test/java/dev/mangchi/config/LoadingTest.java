package dev.mangchi.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.github.OnFakeGitHub;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LoadingTest extends OnFakeGitHub {
    @Test
    void onlyTheDefaultBranchIsRead() {
        var pull = shop.openPull("alice", "feature", Map.of(Config.PATH, "trail: commit\n"));
        assertThat(Config.load(repo)).isEqualTo(Config.DEFAULT);

        pull.merge("alice");

        assertThat(Config.load(repo).trail()).isEqualTo(Config.Trail.COMMIT);
        assertThat(fake.calls()).hasSize(2);
    }
}
