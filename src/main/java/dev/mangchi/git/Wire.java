package dev.mangchi.git;

import dev.mangchi.github.Answer;
import dev.mangchi.github.Repo;
import dev.mangchi.github.SizeLimit;
import dev.mangchi.github.TryLaterException;
import dev.mangchi.text.RefusalException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Git's protocol, one request for each operation. JGit's own transport cannot push from a partial clone once the
 * parent is no branch's tip, so mangchi says itself what it wants and what it sends.
 */
final class Wire {
    private static final SizeLimit TEXT_LIMIT = SizeLimit.first(16 << 20);

    /** It only repeats the reason and the branch. */
    private static final Pattern HEADLINE = Pattern.compile("error: GH\\d++: .* for refs/heads/.*");

    private final Endpoint fetching;
    private final Endpoint pushing;
    private @Nullable Dialect dialect;

    Wire(Repo repo) {
        this.fetching = Endpoint.forFetching(repo);
        this.pushing = Endpoint.forPushing(repo);
    }

    /** The tips of the branches whose names begin so. */
    SortedMap<String, ObjectId> branches(String prefix) {
        String wanted = Constants.R_HEADS + prefix;
        Answer refs = dialect().version2()
                ? fetching.post(Dialect.command("ls-refs", List.of("ref-prefix " + wanted)), TEXT_LIMIT)
                : fetching.advertisement(TEXT_LIMIT);
        SortedMap<String, ObjectId> tips = new TreeMap<>();
        for (String line : read(refs).lines()) {
            String[] words = line.split("[ \0]", -1);
            if (words.length > 1 && words[1].startsWith(wanted)) {
                tips.put(words[1].substring(Constants.R_HEADS.length()), ObjectId.fromString(words[0]));
            }
        }
        return tips;
    }

    Optional<ObjectId> tip(String branch) {
        return Optional.ofNullable(branches(branch).get(branch));
    }

    /** A pack with those objects, and with more if the server has no filters; empty if it is over the limit. */
    Optional<byte[]> fetch(Collection<ObjectId> wants, int depth, String filter, int mostBytes) {
        Answer answer = fetching.post(dialect().fetch(wants, depth, filter), SizeLimit.first(mostBytes));
        return answer.cut() ? Optional.empty() : Optional.of(read(answer).data());
    }

    /**
     * Moves the branch if it still stands at {@code from}; the zero id is no branch. Returns why GitHub would not. The
     * server checks {@code from} itself, so its list of every branch is not asked for.
     */
    Optional<String> push(String branch, ObjectId from, ObjectId to, byte[] pack) {
        String ref = Constants.R_HEADS + branch;
        byte[] request = new PacketWriter()
                .lines(List.of(from.name() + " " + to.name() + " " + ref + "\0 report-status side-band-64k"))
                .end()
                .raw(pack)
                .bytes();
        Answer answer = pushing.post(request, TEXT_LIMIT);
        Packets outer = read(answer);
        List<String> report = Packets.parse(outer.data()).lines();
        if (report.contains("ok " + ref)) {
            return Optional.empty();
        }
        String reason = String.join(" ", report).replace("unpack ok", "").replace("ng " + ref, "");
        return Optional.of(
                answer.quote(reason + ". " + HEADLINE.matcher(outer.messages()).replaceAll("")));
    }

    private Dialect dialect() {
        if (dialect == null) {
            dialect = Dialect.of(read(fetching.advertisement(TEXT_LIMIT)).lines());
        }
        return dialect;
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
