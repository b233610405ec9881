package dev.mangchi.comment;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** A small pull request's head, with one of each kind of entry. */
record SampleHead(List<String> changed) implements RepositoryPaths {
    static final SampleHead USUAL = new SampleHead(
            List.of("src/auth.py", "src/my file.py", "a/util.py", "b/util.py", "src/gone.py", "README.md"));

    private static final Map<String, Kind> OTHERS =
            Map.of("src", Kind.FOLDER, "lib", Kind.FOLDER, "link.py", Kind.SYMBOLIC_LINK, "vendor", Kind.SUBMODULE);

    @Override
    public Kind kindOf(String path) {
        return all().contains(path) ? Kind.FILE : OTHERS.getOrDefault(path, Kind.NOTHING);
    }

    @Override
    public Set<String> deleted() {
        return Set.of("src/gone.py");
    }

    @Override
    public List<String> all() {
        return List.of(
                "src/auth.py",
                "src/my file.py",
                "a/util.py",
                "b/util.py",
                "README.md",
                "lib/__init__.py",
                "lib/store.py");
    }
}
