package dev.mangchi.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.git.Entry.Kind;
import dev.mangchi.github.OnFakeGitHub;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.kit.github.Fetch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotTest extends OnFakeGitHub {
    private static final Map<String, Object> ODD_FILES = Map.of(
            "link", dev.mangchi.kit.github.Entry.symlink("src"),
            "module", dev.mangchi.kit.github.Entry.submodule(),
            "문서 함/빈.py", "");
    private final Remote remote = new Remote(repo);

    @Test
    void eachKindOfEntryIsToldApartAndOnlyFilesAreRead() {
        Snapshot snapshot = remote.at(shop.commit("alice", "main", "Add", ODD_FILES));

        assertThat(Stream.of("src/a.py", "bin/run", "src", "link", "module")
                        .map(path -> snapshot.entry(path).orElseThrow().kind()))
                .containsExactly(Kind.FILE, Kind.EXECUTABLE, Kind.FOLDER, Kind.SYMLINK, Kind.SUBMODULE);
        assertThat(Stream.of("link/a.py", "src/../README.md", "src/a.py/x", "/README.md", "none")
                        .map(snapshot::entry))
                .allSatisfy(entry -> assertThat(entry).isEmpty());
        assertThat(snapshot.paths()).containsExactly("README.md", "bin/run", "src/a.py", "문서 함/빈.py");
        assertThat(snapshot.read(List.of("link", "module", "src", "none", "문서 함/빈.py", "README.md"), 100))
                .containsOnlyKeys("문서 함/빈.py", "README.md")
                .containsEntry("README.md", bytes("hello\n"));
        assertThat(snapshot.entry("README.md").orElseThrow().id()).isEqualTo(Entry.idOf(bytes("hello\n")));
    }

    @Test
    void oneFileCostsOneCommitTheFoldersAboveItAndItsBlob() {
        shop.commit(
                "alice",
                "main",
                "Add",
                IntStream.range(0, 200)
                        .boxed()
                        .collect(Collectors.toMap(i -> "lib/d" + i % 40 + "/f" + i + ".py", i -> i + "\n")));
        Snapshot snapshot = remote.at(shop.sha("main"));

        assertThat(snapshot.read("lib/d7/f47.py", 100)).hasValue(bytes("47\n"));
        assertThat(List.of(served(Fetch::commits), served(Fetch::trees), served(Fetch::blobs)))
                .containsExactly(1L, 3L, 1L);

        assertThat(snapshot.pathsNear("lib/d7/f47.py")).hasSize(203).isEqualTo(snapshot.paths());
        assertThat(served(Fetch::blobs)).isOne();
        int fetches = shop.fetches().size();
        assertThat(snapshot.read(snapshot.paths(), 100)).hasSize(203);
        assertThat(shop.fetches()).hasSize(fetches + 1);
    }

    @Test
    void aFileOverTheLimitIsLeftOutAndTheRestArrive() {
        byte[] noise = new byte[300_000];
        new Random(1).nextBytes(noise);
        String sha = shop.commit(
                "alice",
                "main",
                "Add",
                Map.of("noise", noise, "zeros", new byte[3_000_000], "fits", new byte[1000], "over", new byte[1001]));

        assertThat(remote.at(sha).read(List.of("noise", "README.md", "zeros", "fits", "over"), 1000))
                .containsOnlyKeys("README.md", "fits");
    }

    @Test
    void aForksHeadIsReadFromThePrivateBaseRepository() {
        var fork = shop.fork("bob");
        fork.commit("bob", "main", "Change", Map.of("src/a.py", "bob\n"));
        String head = shop.openPull("bob", fork, "main", "main").head();
        shop.makePrivate();

        assertThat(remote.at(head).read("src/a.py", 100)).hasValue(bytes("bob\n"));
        assertThat(remote.parents(head)).containsExactly(shop.sha("main"));
    }

    @Test
    void aRateLimitOnGitSaysWhenToTryAgain() {

        fake.fault("FETCH", "").rateLimit(429, Duration.ofSeconds(9));
        assertThatThrownBy(() -> remote.tip("main"))
                .isInstanceOfSatisfying(
                        TryLaterException.class, e -> assertThat(e.delay()).hasSeconds(9));
    }

    @Test
    void anAnswerThatIsCutShortIsNeverTakenForAnEmptyOne() {
        for (String answer : List.of("", "00", "000apack", "0009line\n", "<html>")) {
            assertThatThrownBy(() -> Packets.parse(bytes(answer))).isInstanceOf(TryLaterException.class);
        }
    }

    @Test
    void historyIsBoundedLeavesOutMergesAndDownloadsNoFile() {
        shop.commit("alice", "main", "Fix a\n\nBecause.", Map.of("src/a.py", "fixed\n"));
        shop.openPull("alice", "feature", Map.of("new/deep/b.py", "b\n")).merge("alice");
        String tip = shop.commit("alice", "main", "Last", Map.of("src/a.py", "last\n", "README.md", "x\n"));

        assertThat(new Remote(repo).history(tip, 1))
                .singleElement()
                .extracting(PastCommit::paths)
                .isEqualTo(List.of("README.md", "src/a.py"));
        assertThat(served(Fetch::commits)).isEqualTo(2);
        List<PastCommit> all = remote.history(tip, 100);
        assertThat(all).extracting(PastCommit::subject).hasSize(4).contains("Fix a");
        assertThat(all).extracting(PastCommit::paths).contains(List.of("new/deep/b.py"), List.of("src/a.py"));
        assertThat(served(Fetch::blobs)).isZero();
    }

    @Test
    void aScratchCheckoutHasModesAndLinksAndLeavesNothingBehind(@TempDir Path parent, @TempDir Path outside)
            throws IOException {
        Files.writeString(outside.resolve("precious"), "kept");
        shop.commit(
                "alice",
                "main",
                "Add",
                Map.of(
                        "out",
                        dev.mangchi.kit.github.Entry.symlink(outside.toString()),
                        "module",
                        dev.mangchi.kit.github.Entry.submodule()));
        OwnCommit tip = remote.tip("main").orElseThrow();

        try (ScratchCheckout checkout = ScratchCheckout.of(remote, tip, parent)) {
            assertThat(checkout.root().resolve("src/a.py")).hasContent("one\ntwo\nthree\n");
            assertThat(checkout.root().resolve("bin/run")).isExecutable();
            assertThat(checkout.root().resolve("out")).isSymbolicLink();
            assertThat(checkout.root().resolve("module")).isEmptyDirectory();
        }
        fake.fault("FETCH", "").fail(502);
        assertThatThrownBy(() -> ScratchCheckout.of(remote, tip, parent)).isInstanceOf(TryLaterException.class);

        assertThat(parent).isEmptyDirectory();
        assertThat(outside.resolve("precious")).hasContent("kept");
    }

    private long served(ToLongFunction<Fetch> kind) {
        return shop.fetches().stream().mapToLong(kind).sum();
    }
}
