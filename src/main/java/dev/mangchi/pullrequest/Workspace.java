package dev.mangchi.pullrequest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.loop.Checkpoint;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Transcript;
import dev.mangchi.store.RefinementFolder;
import dev.mangchi.store.VersionedJson;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A job's saved refinement, its transcripts, and whatever else the job must remember. */
public final class Workspace implements Checkpoint {
    private static final Pattern TRANSCRIPT = Pattern.compile("round-[\\w.-]{1,80}\\.txt");

    private final JobFiles store;
    private final Map<String, byte[]> files;
    private Refinement refinement;

    public Workspace(JobFiles store) {
        this.store = store;
        this.files = new HashMap<>(store.load());
        this.refinement = RefinementFolder.read(name -> Optional.ofNullable(files.get(name)));
    }

    public static boolean isTranscript(String name) {
        return TRANSCRIPT.matcher(name).matches();
    }

    public synchronized Refinement refinement() {
        return refinement;
    }

    public synchronized Map<String, byte[]> transcripts() {
        Map<String, byte[]> transcripts = new TreeMap<>(files);
        transcripts.keySet().removeIf(name -> !isTranscript(name));
        return transcripts;
    }

    public void save(Refinement next) {
        save(next, List.of());
    }

    @Override
    public synchronized void save(Refinement next, List<Transcript> transcripts) {
        Map<String, byte[]> changed = new HashMap<>(RefinementFolder.files(next));
        transcripts.forEach(
                transcript -> changed.put(transcript.name(), transcript.text().getBytes(UTF_8)));
        put(changed);
        refinement = next;
    }

    public synchronized <T extends Record> Optional<T> recall(VersionedJson<T> format) {
        return Optional.ofNullable(files.get(format.name())).map(format::read);
    }

    public synchronized <T extends Record> void remember(VersionedJson<T> format, T value) {
        put(new HashMap<>(Map.of(format.name(), format.write(value))));
    }

    private void put(Map<String, byte[]> changed) {
        changed.entrySet().removeIf(file -> Arrays.equals(file.getValue(), files.get(file.getKey())));
        if (!changed.isEmpty()) {
            store.save(changed);
            files.putAll(changed);
        }
    }
}
