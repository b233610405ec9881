package dev.mangchi.git;

import dev.mangchi.github.Answer;
import dev.mangchi.github.Connection;
import dev.mangchi.github.MissingPermissionException;
import dev.mangchi.github.Repo;
import dev.mangchi.github.SizeLimit;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.text.RefusalException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.transport.PacketLineOut;

/**
 * Git's smart HTTP, one request for each operation. JGit's own transport cannot push from a partial clone once the
 * parent is no branch's tip, so mangchi says itself what it wants and what it sends.
 */
final class Wire {
    private static final Duration TIMEOUT = Duration.ofMinutes(5);
    private static final SizeLimit TEXT_LIMIT = SizeLimit.first(16 << 20);
    private static final String FETCH = "git-upload-pack";
    private static final String PUSH = "git-receive-pack";

    private final Repo repo;

    Wire(Repo repo) {
        this.repo = repo;
    }

    /** The tips of the branches whose names begin so. */
    SortedMap<String, ObjectId> branches(String prefix) {
        String wanted = Constants.R_HEADS + prefix;
        SortedMap<String, ObjectId> tips = new TreeMap<>();
        for (String line : read(command("ls-refs", List.of("ref-prefix " + wanted), TEXT_LIMIT))
                .lines()) {
            String[] words = line.split(" ", -1);
            if (words.length > 1 && words[1].startsWith(wanted)) {
                tips.put(words[1].substring(Constants.R_HEADS.length()), ObjectId.fromString(words[0]));
            }
        }
        return tips;
    }

    Optional<ObjectId> tip(String branch) {
        return Optional.ofNullable(branches(branch).get(branch));
    }

    /** A pack with those objects; empty if it is over the limit. A depth of 0 is for trees and blobs. */
    Optional<byte[]> fetch(Collection<ObjectId> wants, int depth, String filter, int mostBytes) {
        List<String> arguments = new ArrayList<>(List.of("no-progress", "ofs-delta", "filter " + filter));
        wants.forEach(id -> arguments.add("want " + id.name()));
        if (depth > 0) {
            arguments.add("deepen " + depth);
        }
        arguments.add("done");
        Answer answer = command("fetch", arguments, SizeLimit.first(mostBytes));
        return answer.cut() ? Optional.empty() : Optional.of(read(answer).data());
    }

    /** Moves the branch if it still stands at {@code from}; the zero id is no branch. Returns why GitHub would not. */
    Optional<String> push(String branch, ObjectId from, ObjectId to, byte[] pack) {
        String ref = Constants.R_HEADS + branch;
        var request = new ByteArrayOutputStream();
        try {
            var packets = new PacketLineOut(request);
            packets.writeString(from.name() + " " + to.name() + " " + ref + "\0 report-status side-band-64k");
            packets.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        request.writeBytes(pack);
        Answer answer = post(PUSH, request.toByteArray(), TEXT_LIMIT);
        Packets outer = read(answer);
        List<String> report = Packets.parse(outer.data()).lines();
        if (report.contains("ok " + ref)) {
            return Optional.empty();
        }
        String reason = String.join(" ", report).replace("unpack ok", "").replace("ng " + ref, "");
        return Optional.of(answer.quote(reason + ". " + outer.messages()));
    }

    private Answer command(String name, List<String> arguments, SizeLimit limit) {
        var request = new ByteArrayOutputStream();
        try {
            var packets = new PacketLineOut(request);
            packets.writeString("command=" + name + "\n");
            packets.writeDelim();
            for (String argument : arguments) {
                packets.writeString(argument + "\n");
            }
            packets.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return post(FETCH, request.toByteArray(), limit);
    }

    private Answer post(String service, byte[] request, SizeLimit limit) {
        Map<String, String> headers = Map.of(
                "Content-Type", "application/x-" + service + "-request",
                "Accept", "application/x-" + service + "-result",
                "Git-Protocol", service.equals(FETCH) ? "version=2" : "version=0");
        URI uri = URI.create(repo.info().cloneUrl() + "/" + service);
        Answer answer = repo.gitConnection().send(new Connection.Call("POST", uri, headers, request, TIMEOUT, limit));
        if (answer.status() == 403 || answer.status() == 404) {
            if (service.equals(PUSH) && repo.info().archived()) {
                throw new RefusalException("The repository is archived, so nothing can be pushed. Unarchive it first.");
            }
            throw MissingPermissionException.of(service.equals(PUSH) ? "contents: write" : "contents: read");
        }
        if (answer.status() != 200) {
            throw new RefusalException("GitHub refused %s (HTTP %d).".formatted(service, answer.status()));
        }
        return answer;
    }

    private static Packets read(Answer answer) {
        Packets packets = Packets.parse(answer.body());
        String error = answer.quote(packets.error());
        if (error.contains("not our ref") || error.contains("not valid")) {
            throw new RefusalException(
                    "GitHub no longer has the commit that mangchi read. Start again on the current head.");
        }
        if (!error.isEmpty()) {
            throw new TryLaterException("GitHub's Git server failed: " + error);
        }
        return packets;
    }
}
