package dev.mangchi.comment;

import dev.mangchi.comment.RepositoryPaths.Kind;
import dev.mangchi.source.FileKinds;
import dev.mangchi.text.Hashes;
import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns what someone typed into files of the pull request's head, or throws {@code RefusalException}. */
public final class PathFinder {
    private static final int MOST_SUGGESTIONS = 5;
    private static final Pattern LINK = Pattern.compile("(?i)https?://.*");
    private static final Pattern FILE_LINK =
            Pattern.compile("(?i)https?://[^/]++/([^/]++/[^/]++)/(?:blob|blame|raw|tree|edit)/([^?#]++).*");
    private static final Pattern DIFF_LINK =
            Pattern.compile("(?i)https?://[^/]++/([^/]++/[^/]++)/pull/[^#]++#diff-([0-9a-f]{64}).*");

    private final RepositoryPaths head;
    private final String repository;

    /** Links count only if they lead into this repository, given as {@code owner/name}. */
    public PathFinder(RepositoryPaths head, String repository) {
        this.head = head;
        this.repository = repository;
    }

    /** A file for each word, without repeats; or the one file that the words name together. */
    public List<String> find(List<String> typed) {
        try {
            return typed.stream().map(this::find).distinct().toList();
        } catch (UnclearPathException e) {
            return match(Spellings.ofPath(String.join(" ", typed)))
                    .map(List::of)
                    .orElseThrow(() -> e);
        }
    }

    /** For a command with no path: the one code file that the pull request changes, of those wanted. */
    public String onlyCodeFile(Predicate<String> wanted) {
        List<String> code = head.changed().stream()
                .filter(FileKinds::isCode)
                .filter(wanted)
                .filter(path -> !head.deleted().contains(path))
                .toList();
        if (code.isEmpty()) {
            throw new RefusalException(
                    "This pull request changes no code file that mangchi would refine; name one with `/mangchi PATH`.");
        }
        if (code.size() > 1) {
            throw new UnclearPathException(
                    "This pull request changes " + code.size() + " code files. Say which to refine:", code);
        }
        return checked(code.get(0));
    }

    private String find(String typed) {
        if (LINK.matcher(typed).matches()) {
            return linked(typed);
        }
        if (Arrays.asList(typed.split("[/\\\\]", -1)).contains("..")) {
            throw new RefusalException(quoted(typed)
                    + " leads out of its folder; give the path from the repository's root, without '..'.");
        }
        List<String> spellings = Spellings.ofPath(typed);
        return match(spellings).orElseThrow(() -> missing(typed, spellings));
    }

    private Optional<String> match(List<String> spellings) {
        return exact(spellings).or(() -> changedFileEndingIn(spellings)).map(this::checked);
    }

    private Optional<String> exact(List<String> spellings) {
        return spellings.stream().filter(path -> kindOf(path) != Kind.NOTHING).findFirst();
    }

    private Optional<String> changedFileEndingIn(List<String> spellings) {
        List<String> matches = head.changed().stream()
                .filter(path -> spellings.stream().anyMatch(name -> path.endsWith("/" + name)))
                .toList();
        List<String> present =
                matches.stream().filter(path -> !head.deleted().contains(path)).toList();
        if (present.size() > 1) {
            throw new UnclearPathException(
                    quoted(spellings.get(0)) + " fits " + present.size() + " changed files. Say which to refine:",
                    present);
        }
        return Stream.concat(present.stream(), matches.stream()).findFirst();
    }

    private String linked(String link) {
        Matcher file = FILE_LINK.matcher(link);
        Matcher diff = DIFF_LINK.matcher(link);
        Optional<String> path;
        if (file.matches() && isOurs(file.group(1))) {
            path = exact(Spellings.ofRefAndPath(file.group(2)));
        } else if (diff.matches() && isOurs(diff.group(1))) {
            path = head.changed().stream()
                    .filter(changed -> Hashes.sha256(changed).equals(diff.group(2)))
                    .findFirst();
        } else {
            throw new RefusalException(
                    "That link does not lead to a file in this repository; type the file's path instead.");
        }
        return checked(path.orElseThrow(() ->
                new RefusalException("The file in that link is not in this pull request's head; name one that is.")));
    }

    private boolean isOurs(String linked) {
        return repository.equalsIgnoreCase(linked);
    }

    private Kind kindOf(String path) {
        Kind kind = path.isEmpty() ? Kind.FOLDER : head.kindOf(path);
        return kind == Kind.NOTHING && head.deleted().contains(path) ? Kind.DELETED : kind;
    }

    private String checked(String path) {
        String name = path.isEmpty() ? "The repository's root" : quoted(path);
        return switch (kindOf(path)) {
            case FILE -> path;
            case FOLDER -> throw folder(name, path);
            case SYMBOLIC_LINK ->
                throw new RefusalException(name + " is a symbolic link; name the file that it points to.");
            case SUBMODULE -> throw new RefusalException(name + " is a submodule; run mangchi in its own repository.");
            case DELETED, NOTHING ->
                throw new RefusalException(name + " is deleted by this pull request; name a file that stays.");
        };
    }

    private RefusalException folder(String name, String path) {
        List<String> inside = head.changed().stream()
                .filter(changed -> path.isEmpty() || changed.startsWith(path + "/"))
                .filter(changed -> FileKinds.isCode(changed) && !head.deleted().contains(changed))
                .toList();
        return inside.isEmpty()
                ? new RefusalException(name + " is a folder; name a file in it.")
                : new UnclearPathException(name + " is a folder. Name a file in it:", inside);
    }

    private UnclearPathException missing(String typed, List<String> spellings) {
        String wanted = spellings.get(spellings.size() - 1).replace('\\', '/');
        List<String> changed = head.changed().stream()
                .filter(path -> !head.deleted().contains(path))
                .toList();
        List<String> near = nearest(wanted, changed);
        if (near.isEmpty()) {
            near = nearest(wanted, head.all());
        }
        String cause = "There is no file " + quoted(typed) + " in this pull request's head";
        if (!near.isEmpty()) {
            return new UnclearPathException(cause + ". The nearest:", near);
        }
        return new UnclearPathException(
                cause + ". Write only paths and flags after `/mangchi`; `/mangchi help` lists the other commands.",
                List.of());
    }

    private static List<String> nearest(String wanted, List<String> paths) {
        List<String> names = Spelling.nearest(
                fileName(wanted),
                paths.stream().map(PathFinder::fileName).distinct().toList(),
                MOST_SUGGESTIONS);
        return names.stream()
                .flatMap(name -> paths.stream().filter(path -> fileName(path).equals(name)))
                .limit(MOST_SUGGESTIONS)
                .toList();
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    private static String quoted(String path) {
        String quote = path.contains("`") ? "'" : "`";
        return quote + Plain.line(path, 200) + quote;
    }
}
