package dev.mangchi.git;

import dev.mangchi.github.Answer;
import dev.mangchi.github.Connection;
import dev.mangchi.github.MissingPermissionException;
import dev.mangchi.github.Repo;
import dev.mangchi.github.SizeLimit;
import dev.mangchi.text.RefusalException;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** One of the two services of Git's smart HTTP, and the permission that it needs. */
record Endpoint(Repo repo, String service, String protocol, String permission) {
    private static final Duration TIMEOUT = Duration.ofMinutes(5);
    private static final String PUSH = "git-receive-pack";

    static Endpoint forFetching(Repo repo) {
        return new Endpoint(repo, "git-upload-pack", "version=2", "contents: read");
    }

    static Endpoint forPushing(Repo repo) {
        return new Endpoint(repo, PUSH, "version=0", "contents: write");
    }

    Answer advertisement(SizeLimit limit) {
        return send("GET", "info/refs?service=" + service, Map.of("Cache-Control", "no-cache"), new byte[0], limit);
    }

    Answer post(byte[] request, SizeLimit limit) {
        Map<String, String> headers = Map.of(
                "Content-Type", "application/x-" + service + "-request",
                "Accept", "application/x-" + service + "-result");
        return send("POST", service, headers, request, limit);
    }

    private Answer send(String method, String path, Map<String, String> headers, byte[] body, SizeLimit limit) {
        Map<String, String> all = new HashMap<>(headers);
        all.put("Git-Protocol", protocol);
        URI uri = URI.create(repo.info().cloneUrl() + "/" + path);
        Answer answer = repo.gitConnection().send(new Connection.Call(method, uri, all, body, TIMEOUT, limit));
        if (answer.status() == 403 || answer.status() == 404) {
            if (service.equals(PUSH) && repo.info().archived()) {
                throw new RefusalException("The repository is archived, so nothing can be pushed. Unarchive it first.");
            }
            throw MissingPermissionException.of(permission);
        }
        if (answer.status() != 200) {
            throw new RefusalException("GitHub refused %s (HTTP %d).".formatted(service, answer.status()));
        }
        return answer;
    }
}
