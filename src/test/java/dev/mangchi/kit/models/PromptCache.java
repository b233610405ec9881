package dev.mangchi.kit.models;

import dev.mangchi.loop.Usage;
import dev.mangchi.text.Hashes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Counts a token for four characters, and a cache hit for a marked prefix that the same model has seen before. */
final class PromptCache {
    private static final int FEWEST_TOKENS = 1024;

    private final Set<String> seen = new HashSet<>();

    static List<String> prefixes(List<Vendor.Block> blocks) {
        List<String> prefixes = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (Vendor.Block block : blocks) {
            text.append(block.text());
            if (block.marked()) {
                prefixes.add(text.toString());
            }
        }
        return prefixes;
    }

    synchronized Usage usage(Asked asked, Vendor vendor, String reply) {
        String scope = asked.body().path("model").asText() + vendor.format(asked.body());
        long read = 0;
        long marked = 0;
        for (String prefix : prefixes(vendor.blocks(asked.body()))) {
            if (tokens(prefix) >= FEWEST_TOKENS) {
                marked = tokens(prefix);
                read = seen.add(Hashes.sha256(scope + prefix)) ? read : marked;
            }
        }
        return new Usage(tokens(asked.prompt()), read, marked - read, tokens(reply), false);
    }

    synchronized void clear() {
        seen.clear();
    }

    private static long tokens(String text) {
        return (text.length() + 3L) / 4;
    }
}
