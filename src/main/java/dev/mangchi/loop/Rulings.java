package dev.mangchi.loop;

import java.util.List;

/** What a person decides with {@code --continue}: findings to accept and to dismiss, and {@code --force-round}. */
public record Rulings(List<String> accept, List<String> dismiss, boolean forceRound) {
    public static final Rulings NONE = new Rulings(List.of(), List.of(), false);
}
