package dev.mangchi.git;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.github.OnFakeGitHub;
import dev.mangchi.kit.github.Fetch;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecordsTest extends OnFakeGitHub {
    @Test
    void theBranchIsAnOrphanAndAFolderIsReadWithoutTheOthers() {
        assertThat(RecordFolders.read(records(), "pr-1/a")).isEmpty();
        String first = write("pr-1/a", "state.json", "a");
        write("pr-1/a", "old/state.json", "older");
        write("pr-1/ab", "state.json", "ab");
        assertThat(shop.commit(first).parents()).isEmpty();
        assertThat(shop.fetches()).allMatch(fetch -> fetch.blobs() == 0);

        assertThat(RecordFolders.read(records(), "pr-1/a"))
                .containsOnlyKeys("state.json", "old/state.json")
                .containsEntry("state.json", bytes("a"));
        assertThat(shop.fetches().stream().mapToLong(Fetch::blobs).sum()).isEqualTo(2);
        assertThat(records().current().orElseThrow().list("pr-1"))
                .extracting(Entry::name)
                .containsExactly("a", "ab");
    }

    @Test
    void writingTheSameAgainMakesNoCommit() {
        String commit = write("pr-1/a", "state.json", "a");

        assertThat(write("pr-1/a", "state.json", "a")).isEqualTo(commit);
        assertThat(replace("pr-1/a", "state.json", "a")).isEqualTo(commit);
    }

    @Test
    void replacingAFolderTouchesNoOtherAlsoWhenSigned() {
        for (boolean signed : List.of(false, true)) {
            if (signed) {
                shop.deleteBranch("alice", Records.BRANCH);
                shop.rules().requireSignatures("**");
            }
            write("pr-1/a", "old/round-1.md", "old");
            write("pr-2/a", "state.json", "other");

            assertThat(shop.commit(replace("pr-1/a", "state.json", "new")).signed())
                    .isEqualTo(signed);
            assertThat(shop.paths(Records.BRANCH)).containsExactly("pr-1/a/state.json", "pr-2/a/state.json");
        }
    }

    @Test
    void theLoserOfARaceToCreateOrToMoveTheBranchLandsToo() {
        fake.fault("PUSH", "").runBefore(() -> write("pr-2/a", "f", "2"));
        write("pr-1/a", "f", "1");
        fake.fault("PUSH", "").runBefore(() -> write("pr-4/a", "f", "4"));
        write("pr-3/a", "f", "3");

        assertThat(shop.paths(Records.BRANCH)).containsExactly("pr-1/a/f", "pr-2/a/f", "pr-3/a/f", "pr-4/a/f");
        assertThat(shop.pushes()).noneMatch(push -> push.forced());
    }

    @Test
    void eightWritersAtOnceAllLand() {
        IntStream.range(0, 8)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> write("pr-" + i, "f", "" + i), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(shop.paths(Records.BRANCH)).hasSize(8);
        assertThat(shop.log(Records.BRANCH)).hasSize(8);
    }

    private String write(String folder, String name, String text) {
        return RecordFolders.write(records(), folder, Map.of(name, bytes(text)), words("Record"), clock.instant());
    }

    private String replace(String folder, String name, String text) {
        return RecordFolders.replace(records(), folder, Map.of(name, bytes(text)), words("Record"), clock.instant());
    }

    private Records records() {
        return new Remote(repo).records();
    }
}
