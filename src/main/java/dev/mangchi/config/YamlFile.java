package dev.mangchi.config;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.text.Plain;
import java.nio.charset.Charset;
import java.util.Optional;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads the file, however it was saved, into YAML nodes that know their lines. No object is ever built from a tag. */
final class YamlFile {
    private static final int MOST_BYTES = 64 << 10;
    private static final int MOST_DEPTH = 10;
    private static final int MOST_ALIASES = 20;

    private YamlFile() {}

    /** Empty for a file with nothing but comments. */
    static Optional<Node> parse(byte[] file) {
        if (file.length > MOST_BYTES) {
            throw ConfigException.at(1, "The file is over 64 KB; shorten it.");
        }
        String text = decode(file);
        LoaderOptions limits = new LoaderOptions();
        limits.setNestingDepthLimit(MOST_DEPTH);
        limits.setMaxAliasesForCollections(MOST_ALIASES);
        StreamReader reader = new StreamReader(text);
        try {
            return Optional.ofNullable(
                    new Composer(new ParserImpl(reader, limits), new Resolver(), limits).getSingleNode());
        } catch (MarkedYAMLException e) {
            throw explain(e);
        } catch (YAMLException e) {
            throw ConfigException.at(
                    reader.getLine() + 1,
                    "The file nests deeper than 10 levels or uses over 20 aliases; write the values out plainly.");
        } catch (NumberFormatException e) {
            throw ConfigException.at(reader.getLine() + 1, "That `\\` escape is not valid; use single quotes.");
        }
    }

    private static String decode(byte[] file) {
        // A no-break space comes with text pasted from a web page, and YAML would not take it for a space.
        String text = new String(file, charset(file))
                .replace("\uFEFF", "")
                .replaceAll("\r\n?", "\n")
                .replaceFirst("\\x1a\\z", "")
                .replaceAll("\\p{Zs}", " ");
        int line = 1;
        for (int character : text.codePoints().toArray()) {
            if (!StreamReader.isPrintable(character)) {
                throw ConfigException.at(
                        line,
                        "There is a control character (U+%04X); remove it, and save the file as UTF-8."
                                .formatted(character));
            }
            line += character == '\n' ? 1 : 0;
        }
        return text;
    }

    /** By its byte-order mark, or else by the zero bytes round its first character, as YAML prescribes. */
    private static Charset charset(byte[] file) {
        if (file.length < 2) {
            return UTF_8;
        }
        boolean wide = file.length >= 4;
        if (wide && file[0] == 0 && file[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (file[1] == 0 || (file[0] == (byte) 0xFF && file[1] == (byte) 0xFE)) {
            return wide && file[2] == 0 && file[3] == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
        }
        return file[0] == 0 || (file[0] == (byte) 0xFE && file[1] == (byte) 0xFF) ? UTF_16BE : UTF_8;
    }

    private static ConfigException explain(MarkedYAMLException error) {
        String context = String.valueOf(error.getContext());
        String words = context + " " + error.getProblem();
        boolean unclosed = words.contains("quoted scalar") || words.contains("flow ") || words.contains("simple key");
        var mark = unclosed && error.getContextMark() != null ? error.getContextMark() : error.getProblemMark();
        int line = mark == null ? 1 : mark.getLine() + 1;
        if (words.contains("TAB")) {
            return ConfigException.at(line, "YAML does not allow a tab here; use spaces.");
        }
        if (words.contains("alias") || words.contains("tag")) {
            return ConfigException.at(line, "YAML needs quotes round a value that starts with `*` or `!`; add them.");
        }
        if (words.contains("single document")) {
            return ConfigException.at(line, "A second YAML document starts here; remove the `---`.");
        }
        return ConfigException.at(
                line,
                "This is not valid YAML (%s); check the indentation, colons, quotes and brackets."
                        .formatted(Plain.line(String.valueOf(error.getProblem()), 120)));
    }
}
