package dev.mangchi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.git.PastCommit;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A checkout's history, from the user's own {@code git}, which reads every layout that it wrote and writes nothing. */
final class GitLog {
    private static final List<String> PASSED_ON = List.of("PATH", "HOME", "XDG_CONFIG_HOME", "SystemRoot");

    /** No path starts with a slash. */
    private static final Pattern HEADER = Pattern.compile("(?s)/([0-9a-f]++) (\\d{1,12}) (.*)");

    private GitLog() {}

    /** Newest first, without merges. Empty if there is no {@code git}, or it fails. */
    static Optional<List<PastCommit>> recent(Path root, Map<String, String> environment, int most) {
        ProcessBuilder git = new ProcessBuilder(
                        "git",
                        "log",
                        "-z",
                        "--max-count=" + most,
                        "--no-merges",
                        "--no-renames",
                        "--no-show-signature",
                        "--name-only",
                        "--encoding=UTF-8",
                        "--format=/%H %ct %s")
                .directory(root.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        git.environment().clear();
        git.environment().putAll(environment);
        git.environment().keySet().retainAll(PASSED_ON);
        git.environment().put("GIT_NO_LAZY_FETCH", "1");
        try {
            Process process = git.start();
            process.getOutputStream().close();
            String log = new String(process.getInputStream().readAllBytes(), UTF_8);
            return process.waitFor() == 0 ? Optional.of(parse(log)) : Optional.empty();
        } catch (IOException noGit) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    private static List<PastCommit> parse(String log) {
        List<PastCommit> commits = new ArrayList<>();
        List<String> paths = new ArrayList<>();
        for (String field : log.split("\0", -1)) {
            Matcher header = HEADER.matcher(field);
            if (header.matches()) {
                paths = new ArrayList<>();
                Instant time = Instant.ofEpochSecond(Long.parseLong(header.group(2)));
                commits.add(new PastCommit(header.group(1), time, header.group(3), paths));
            } else if (!field.isBlank()) {
                paths.add(field.replaceFirst("^\n", ""));
            }
        }
        return commits;
    }
}
