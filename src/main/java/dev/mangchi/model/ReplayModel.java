package dev.mangchi.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.loop.Model;
import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Reply;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Usage;
import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Answers with saved replies, at no cost. */
public final class ReplayModel implements Model {
    private final String name;
    private final Function<String, Optional<String>> replies;

    /** The lookup takes a reply's file name, such as {@code round-1.codex.txt}. */
    public ReplayModel(String name, Function<String, Optional<String>> replies) {
        this.name = name;
        this.replies = replies;
    }

    /** Reads the replies now, because starting again on the same file moves them out of that folder. */
    static ReplayModel ofFolder(String folder, Environment environment) {
        String cure = "; name a refinement's folder, as in replay:docs/refinement/mangchi/SLUG.";
        if (folder.isEmpty()) {
            throw new RefusalException("replay needs a folder" + cure);
        }
        Map<String, String> saved = new HashMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(environment.path(folder), "round-*.txt")) {
            for (Path file : files) {
                String name = file.getFileName().toString();
                if (!name.contains("prompt") && Files.isRegularFile(file) && Files.size(file) <= Limits.REPLY_SIZE) {
                    saved.put(name, new String(Files.readAllBytes(file), UTF_8));
                }
            }
        } catch (IOException e) {
            throw new RefusalException("The folder " + environment.quote(folder) + " cannot be read" + cure, e);
        }
        if (saved.isEmpty()) {
            throw new RefusalException("The folder " + environment.quote(folder) + " holds no saved replies" + cure);
        }
        return new ReplayModel("replay", name -> Optional.ofNullable(saved.get(name)));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Reply ask(Request request) throws ModelUnavailableException {
        return replies.apply(request.replyFile())
                .map(text -> new Reply(text, Usage.NONE))
                .orElseThrow(() -> new ModelUnavailableException("There is no saved reply " + request.replyFile()
                        + "; replay with the file and the flags of the saved run, or go on with a live model."));
    }
}
