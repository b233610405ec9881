package dev.mangchi.report;

import dev.mangchi.text.Plain;

/** How one sentence is set in Markdown and in plain text, so that it is worded only once. */
enum Style {
    MARKDOWN,
    PLAIN;

    String text(String foreign) {
        return this == MARKDOWN ? Markdown.text(foreign) : Plain.line(foreign);
    }

    String code(String foreign) {
        return this == MARKDOWN ? Markdown.code(foreign) : Plain.line(foreign);
    }

    String strong(String own) {
        return this == MARKDOWN ? "**" + own + "**" : own;
    }
}
