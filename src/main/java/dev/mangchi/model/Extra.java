package dev.mangchi.model;

import java.util.regex.Pattern;

/** A part of a request that older models and gateways refuse, and that a call can do without. */
enum Extra {
    CACHE_MARKS("prompt_cache|cache_control"),
    EFFORT("reasoning|effort|output_config"),
    STREAMED_USAGE("stream_options|include_usage"),
    SCHEMA("response_format|json_schema|text\\.format|output_config|output.format|structured.output|grammar");

    private final Pattern mention;

    Extra(String mention) {
        this.mention = Pattern.compile(mention, Pattern.CASE_INSENSITIVE);
    }

    boolean isMentionedIn(String complaint) {
        return mention.matcher(complaint).find();
    }
}
