package dev.mangchi.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.config.Config;
import dev.mangchi.config.Globs;
import dev.mangchi.context.RepositoryFiles;
import dev.mangchi.context.SecretFiles;
import dev.mangchi.source.Admission;
import dev.mangchi.source.FileKinds;
import dev.mangchi.source.SourceFile;
import dev.mangchi.store.RefinementFolder;
import dev.mangchi.text.Hashes;
import dev.mangchi.text.RefusalException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which files a sweep may pick: by their path first, which costs no download, and then by their content. */
public final class Eligibility {
    private static final String ATTRIBUTES = ".gitattributes";
    private static final int MOST_ATTRIBUTE_BYTES = 100_000;

    /** A pattern with more can take very long to match. */
    private static final int MOST_STARS = 5;

    private static final int HEADER_LINES = 30;
    private static final int LONGEST_USUAL_LINE = 200;

    private static final Pattern FOREIGN_FOLDER = Pattern.compile("(?i)(?:^|/)(?:_?vendor(?:ed|s)?|third[_-]?party"
            + "|3rd[_-]?party|node_modules|bower_components|site-packages|\\.?venv|\\.yarn|pods|dist"
            + "|_{0,2}generated_{0,2}|__mocks__|fixtures)/|^(?:build|target|out|deps|external|\\.github/workflows)/");
    private static final Pattern GENERATED_NAME = Pattern.compile("(?i).*(?:[._-](?:pb|pb2|pb2_grpc|gen|generated|g"
            + "|designer|freezed|bundle|min)\\.\\w+|\\.d\\.ts)|zz_generated.*");
    private static final Pattern GENERATED_HEADER = Pattern.compile("(?i)@generated|do not (?:edit|modify) "
            + "(?:this file|by hand|manually)|(?-i:DO NOT EDIT)|^\\W*+(?:(?:this )?(?:file|code) (?:is |was |has been )?)?"
            + "(?:auto-?generated|automatically generated|generated (?:by|from|automatically))");
    private static final Pattern LINGUIST =
            Pattern.compile("([^#!\\s]\\S*+)\\s(?:.*\\s)?([-!]?)linguist-(?:generated|vendored)(=false)?\\b.*");

    private final Config config;
    private final boolean force;
    private final Globs markedForeign;

    /** Reads the root's {@code .gitattributes}. {@code force} lifts the size limits as {@code --force} does. */
    public Eligibility(RepositoryFiles files, Config config, boolean force) {
        this.config = config;
        this.force = force;
        byte[] attributes =
                files.read(List.of(ATTRIBUTES), MOST_ATTRIBUTE_BYTES).getOrDefault(ATTRIBUTES, new byte[0]);
        markedForeign = new Globs(new String(attributes, UTF_8)
                .replace("\uFEFF", "")
                .lines()
                .map(line -> LINGUIST.matcher(line.strip()))
                .filter(Matcher::matches)
                .map(line -> (line.group(2).isEmpty() && line.group(3) == null ? "" : "!") + line.group(1))
                .filter(pattern -> pattern.chars().filter(c -> c == '*').count() <= MOST_STARS)
                .toList());
    }

    /** Changes with the settings that decide what is picked. */
    public static String scope(Config config) {
        return Hashes.sha256(config.sweep().paths() + "\n" + config.ignore() + "\n"
                        + config.sweep().maxFiles())
                .substring(0, 16);
    }

    public boolean covers(String path) {
        return FileKinds.isCode(path)
                && config.sweep().paths().matches(path)
                && !config.ignores(path)
                && !FileKinds.isTest(path)
                && !SecretFiles.includes(path)
                && !path.startsWith(RefinementFolder.PARENT + "/")
                && !FOREIGN_FOLDER.matcher(path).find()
                && !GENERATED_NAME.matcher(FileKinds.name(path)).matches()
                && !markedForeign.matches(path);
    }

    public int mostBytes() {
        return Admission.mostBytes(force);
    }

    /** Empty unless it is code that a person wrote, and of a size worth refining. */
    Optional<SourceFile> admit(String path, byte[] bytes) {
        try {
            return Optional.of(Admission.admit(path, bytes, force))
                    .filter(file -> !Admission.isSmall(file) && !isMinified(file) && !saysGenerated(file));
        } catch (RefusalException notRefinable) {
            return Optional.empty();
        }
    }

    private static boolean isMinified(SourceFile file) {
        return file.shownText().length() / file.lineCount() > LONGEST_USUAL_LINE;
    }

    private static boolean saysGenerated(SourceFile file) {
        return file.shownLines().stream()
                .limit(HEADER_LINES)
                .anyMatch(line -> GENERATED_HEADER.matcher(line).find());
    }
}
