package dev.mangchi.git;

import java.time.Instant;
import java.util.List;

/** A commit in the history, with the files that it added or changed. */
public record PastCommit(String sha, Instant time, String subject, List<String> paths) {}
