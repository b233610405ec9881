package dev.mangchi.sweep;

import dev.mangchi.store.VersionedJson;
import java.util.List;
import java.util.stream.Stream;

/**
 * How far one sweep has come. It is kept by the host.
 *
 * @param reached how many of the picks are behind it, of which {@code refined} were worked on
 * @param notices Markdown about what was not done; {@code failed} if a person must put any of it right
 */
record Agenda(List<Pick> picks, int reached, int refined, List<String> notices, boolean failed) {
    static final VersionedJson<Agenda> FILE = new VersionedJson<>("agenda.json", 1, Agenda.class);

    static Agenda of(List<Pick> picks) {
        return new Agenda(picks, 0, 0, List.of(), false);
    }

    boolean isThrough() {
        return reached >= picks.size();
    }

    Pick current() {
        return picks.get(reached);
    }

    Agenda next(boolean wasRefined) {
        return new Agenda(picks, reached + 1, refined + (wasRefined ? 1 : 0), notices, failed);
    }

    Agenda withNotice(String notice) {
        List<String> more = Stream.concat(notices.stream(), Stream.of(notice)).toList();
        return new Agenda(picks, reached, refined, more, failed);
    }

    Agenda withProblem(String problem) {
        return new Agenda(picks, reached, refined, withNotice(problem).notices(), true);
    }
}
