package dev.mangchi.app.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.text.RefusalException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where the database is. {@code toString} never shows a password. */
public sealed interface DatabaseAddress {
    /** A file that one node has to itself. */
    record Sqlite(Path file) implements DatabaseAddress {
        @Override
        public String toString() {
            return "SQLite at " + file;
        }
    }

    /**
     * A server that nodes share.
     *
     * @param location {@code host:port/database}
     * @param properties the driver's, among them {@code user} and {@code password}
     */
    record Postgres(String location, Map<String, String> properties) implements DatabaseAddress {
        // Not java.net.URI, which refuses host names with underscores and passwords as people paste them.
        private static final Pattern URL = Pattern.compile("(?:jdbc:)?postgres(?:ql)?://"
                + "(?:(?<user>[^:@/?]*)(?::(?<password>.*))?@)??"
                + "(?<location>(?:[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::\\d{1,5})?(?:,[\\w.:-]+)*/[^/?@]+)"
                + "(?:\\?(?<query>.*))?");

        private static Postgres parse(String url) {
            Matcher parts = URL.matcher(url);
            if (!parts.matches()) {
                throw new RefusalException("MANGCHI_DATABASE_URL is not a database's address; write it as"
                        + " postgres://USER:PASSWORD@HOST:5432/DATABASE, or unset it to use SQLite.");
            }
            Map<String, String> properties = new LinkedHashMap<>();
            for (String name : new String[] {"user", "password"}) {
                if (parts.group(name) != null) {
                    properties.put(name, decode(parts.group(name)));
                }
            }
            if (parts.group("query") != null) {
                for (String pair : parts.group("query").split("&", -1)) {
                    String[] sides = pair.split("=", 2);
                    properties.put(sides[0], sides.length == 2 ? decode(sides[1]) : "");
                }
            }
            return new Postgres(parts.group("location"), Map.copyOf(properties));
        }

        private static String decode(String part) {
            return URLDecoder.decode(
                    part.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
        }

        @Override
        public String toString() {
            return "PostgreSQL at " + location;
        }
    }

    /** Reads {@code postgres://}, {@code postgresql://}, {@code jdbc:postgresql://} and {@code jdbc:sqlite:}. */
    static DatabaseAddress parse(String url) {
        String sqlite = "jdbc:sqlite:";
        if (!url.startsWith(sqlite)) {
            return Postgres.parse(url);
        }
        String file = url.substring(sqlite.length());
        if (file.isEmpty() || file.contains(":memory:") || file.contains("?")) {
            throw new RefusalException("MANGCHI_DATABASE_URL must name a plain file after jdbc:sqlite:, so that jobs"
                    + " outlive the process; or unset it to use the data folder.");
        }
        return new Sqlite(Path.of(file).toAbsolutePath());
    }
}
