package dev.mangchi.comment;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLinesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "/mangchi a.py",
                "/mangchi a.py\r\nThanks, and take your time.",
                "/Mangchi a.py",
                "/mangchi: a.py",
                "   /mangchi a.py",
                "\u00a0/mangchi\u00a0a.py",
                "\ufeff/mangchi a.py",
                "/mangchi\ta.py  \n",
                "Looks fine.\n/mangchi a.py",
                "Looks fine.\r\n        /mangchi a.py",
                "Looks fine.\r/mangchi a.py",
                "> quoted\n\n/mangchi a.py",
                "- a point\n/mangchi a.py",
                "```\n/mangchi b.py\n```\n/mangchi a.py",
                "<!-- <pre> -->\n/mangchi a.py",
                "<pre>x</pre>\n\n/mangchi a.py",
                "/mangchi a.py\n---",
                "/mangchi a.py\n/mangchi a.py"
            })
    void findsTheCommand(String comment) {
        assertThat(CommandLines.in(comment)).containsExactly("a.py");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/mangchi-other a.py",
                "/mangchis",
                "Try /mangchi a.py",
                "- /mangchi a.py",
                "> /mangchi a.py",
                "> Someone wrote:\n/mangchi a.py",
                "`/mangchi a.py`",
                "Type `this or\n/mangchi a.py` to start",
                "```\n/mangchi a.py\n```",
                "~~~sh\n/mangchi a.py",
                "- item\n  ```\n  /mangchi a.py\n  ```",
                "    /mangchi a.py",
                "<!--\n/mangchi a.py\n-->",
                "<!--\n\n/mangchi a.py\n\n-->",
                "Text <!-- hidden\n/mangchi a.py\n--> text",
                "<pre>\n\n/mangchi a.py\n\n</pre>",
                "<blockquote>\n\n/mangchi a.py\n\n</blockquote>",
                "See <code>\n/mangchi a.py\n</code>",
                ""
            })
    void ignoresWhatIsOnlyMentioned(String comment) {
        assertThat(CommandLines.in(comment)).isEmpty();
    }

    @Test
    void keepsTheLineAsTypedAndNotAsRendered() {
        assertThat(CommandLines.in("/mangchi src/__init__.py `b c.py` --gate=*test*\n/mangchi"))
                .containsExactly("src/__init__.py `b c.py` --gate=*test*", "");
    }
}
