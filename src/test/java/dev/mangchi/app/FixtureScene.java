package dev.mangchi.app;

import dev.mangchi.kit.github.FakeGitHub;
import dev.mangchi.kit.service.AuthPull;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The pull requests that the service's fixture speaks of.
 *
 * @param running its job was killed while the editor was being asked
 * @param queued its command was stored and not yet answered
 * @param recorded its refinement aborted after the first review, and only the records branch still knows it
 */
record FixtureScene(AuthPull running, AuthPull queued, AuthPull recorded) {
    static FixtureScene on(FakeGitHub github) {
        return new FixtureScene(
                AuthPull.open(github, "acme/running"),
                AuthPull.open(github, "acme/queued"),
                AuthPull.open(github, "acme/recorded"));
    }

    /** What the fake GitHub may number differently from one run to the next. */
    List<String> ids(long queuedComment) {
        return List.of(
                running.head(),
                recorded.head(),
                String.valueOf(running.repo().installation().id()),
                String.valueOf(queuedComment));
    }

    Map<String, String> idsInPlaceOf(List<String> recordedIds, long queuedComment) {
        List<String> now = ids(queuedComment);
        return IntStream.range(0, now.size()).boxed().collect(Collectors.toMap(recordedIds::get, now::get));
    }
}
