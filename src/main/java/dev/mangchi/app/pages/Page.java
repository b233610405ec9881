package dev.mangchi.app.pages;

import com.samskivert.mustache.Mustache;
import dev.mangchi.text.Resources;
import java.util.Map;

/** Renders the pages under {@code mangchi/pages}. Every value is escaped. */
public final class Page {
    /** The pages need no script and nothing from elsewhere, and the set-up's addresses hold secrets. */
    public static final Map<String, String> HEADERS = Map.of(
            "Content-Type", "text/html; charset=utf-8",
            "Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
            "Referrer-Policy", "no-referrer",
            "Cache-Control", "no-store",
            "X-Content-Type-Options", "nosniff");

    private Page() {}

    public static String render(String name, Map<String, ?> values) {
        return fill("frame", Map.of("content", fill(name, values)));
    }

    private static String fill(String name, Map<String, ?> values) {
        return Mustache.compiler()
                .emptyStringIsFalse(true)
                .compile(Resources.text("pages/" + name + ".html"))
                .execute(values);
    }
}
