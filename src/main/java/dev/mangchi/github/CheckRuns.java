package dev.mangchi.github;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mangchi.text.Plain;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads everyone's check runs, and writes mangchi's own. */
public final class CheckRuns {
    private static final int ANNOTATIONS_PER_REQUEST = 50;
    private static final int LONGEST_NAME = 255;

    private final Api api;
    private final Identity self;

    /** An annotation on anyone's check run; the level is notice, warning or failure. */
    public record Note(String path, int line, String level, String message) {}

    CheckRuns(Api api, Identity self) {
        this.api = api;
        this.self = self;
    }

    /** The latest of each name within each suite; several suites can hold the same name. */
    public List<CheckRun> of(String commit) {
        return list(api, commit, "filter=latest").toList();
    }

    /** The first hundred. */
    public List<Note> annotations(long id) {
        return api.list(path(id) + "/annotations")
                .limit(100)
                .map(note -> new Note(
                        Json.text(note, "/path"),
                        note.path("start_line").asInt(),
                        Json.text(note, "/annotation_level"),
                        Json.text(note, "/message")))
                .toList();
    }

    /** mangchi's own run, {@code mangchi / <path>}, with that external id. */
    public Optional<CheckRun> find(String commit, String path, String externalId) {
        return list(api.needing("checks: write"), commit, "filter=all&check_name=" + Api.encode(name(path)))
                .filter(run -> run.externalId().equals(externalId) && self.is(run.appSlug() + "[bot]"))
                .findFirst();
    }

    /** Creates that run or updates it, and returns its id. An ended run cannot start again: use a new external id. */
    public long ensure(String commit, String path, String externalId, CheckUpdate update) {
        Optional<CheckRun> existing = find(commit, path, externalId);
        if (existing.isPresent()) {
            send(existing.get().id(), update, existing.get().annotationCount());
            return existing.get().id();
        }
        ObjectNode request = request(update, 0)
                .put("name", name(path))
                .put("head_sha", commit)
                .put("external_id", externalId);
        long id = api.post("/check-runs", request).path("id").asLong();
        if (update.annotations().size() > ANNOTATIONS_PER_REQUEST) {
            send(id, update, ANNOTATIONS_PER_REQUEST);
        }
        return id;
    }

    /** GitHub appends annotations, so those that it already has are not sent again. */
    public void update(long id, CheckUpdate update) {
        send(
                id,
                update,
                update.annotations().isEmpty()
                        ? 0
                        : CheckRun.from(api.get(path(id))).annotationCount());
    }

    private void send(long id, CheckUpdate update, int alreadyThere) {
        int sent = alreadyThere;
        do {
            api.patch(path(id), request(update, sent));
            sent += ANNOTATIONS_PER_REQUEST;
        } while (sent < update.annotations().size());
    }

    private static ObjectNode request(CheckUpdate update, int skippedAnnotations) {
        ObjectNode request = Json.object();
        if (update.state() == CheckUpdate.State.IN_PROGRESS) {
            request.put("status", "in_progress");
        } else {
            request.put("status", "completed").put("conclusion", lower(update.state()));
        }
        ArrayNode annotations = request.putObject("output")
                .put("title", update.title().text())
                .put("summary", update.summary().text())
                .putArray("annotations");
        update.annotations().stream()
                .skip(skippedAnnotations)
                .limit(ANNOTATIONS_PER_REQUEST)
                .forEach(annotation -> annotations
                        .addObject()
                        .put("path", annotation.path())
                        .put("start_line", annotation.firstLine())
                        .put("end_line", annotation.lastLine())
                        .put("annotation_level", lower(annotation.level()))
                        .put("title", annotation.title().text())
                        .put("message", annotation.message().text()));
        ArrayNode actions = request.putArray("actions");
        update.buttons()
                .forEach(button -> actions.addObject()
                        .put("identifier", button.identifier())
                        .put("label", button.label())
                        .put("description", button.description()));
        return request;
    }

    private static Stream<CheckRun> list(Api api, String commit, String query) {
        return api.list("/commits/" + Api.encode(commit) + "/check-runs?" + query, "check_runs")
                .map(CheckRun::from);
    }

    private static String name(String path) {
        return Plain.line("mangchi / " + path, LONGEST_NAME);
    }

    private static String path(long id) {
        return "/check-runs/" + id;
    }

    private static String lower(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
