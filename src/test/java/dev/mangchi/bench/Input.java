package dev.mangchi.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.loop.Tokens;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Counts the input of a request with one tokenizer, whoever sent it. */
final class Input {
    private static final Pattern DATA = Pattern.compile("<<<DATA ([0-9a-f]{8}) .*?END \\1>>>", Pattern.DOTALL);

    private Input() {}

    /** All text, with the tool definitions and the reply's schema as compact JSON. */
    static int tokens(Asked asked) {
        return Tokens.count(asked.prompt())
                + Stream.concat(asked.body().findValues("tools").stream(), Stream.of(schema(asked)))
                        .mapToInt(node -> Tokens.count(node.toString()))
                        .sum();
    }

    static JsonNode schema(Asked asked) {
        return asked.body().at(asked.body().has("messages") ? "/output_config/format" : "/text/format");
    }

    /** The blocks of the file and its context in a call of mangchi's. Findings and excerpts are not among them. */
    static int fileAndContext(Asked ours) {
        String beforeTask = ours.prompt().substring(0, ours.prompt().lastIndexOf("# Task: "));
        return DATA.matcher(beforeTask)
                .results()
                .mapToInt(block -> Tokens.count(block.group()))
                .sum();
    }
}
