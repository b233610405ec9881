package dev.mangchi.text;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Renders the Mustache resources under {@code mangchi/}. Values are inserted as they are: callers escape them. */
public final class Templates {
    private static final Mustache.Compiler COMPILER =
            Mustache.compiler().escapeHTML(false).emptyStringIsFalse(true).zeroIsFalse(true);
    private static final Map<String, Template> COMPILED = new ConcurrentHashMap<>();

    private Templates() {}

    /** The values are a map or a record. */
    public static String render(String resource, Object values) {
        return COMPILED.computeIfAbsent(resource, name -> COMPILER.compile(Resources.text(name)))
                .execute(values);
    }
}
