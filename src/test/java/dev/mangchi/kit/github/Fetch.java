package dev.mangchi.kit.github;

import java.util.List;

/** One pack that was served: the ids that the client asked for, and how much it got. */
public record Fetch(List<String> wants, long commits, long trees, long blobs, long bytes) {}
