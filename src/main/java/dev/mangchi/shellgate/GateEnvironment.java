package dev.mangchi.shellgate;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The variables of a gate command: no keys or tokens, and search paths that lead into the scratch copy. */
final class GateEnvironment {
    private static final Pattern SECRET =
            Pattern.compile("(?i)(^|_)(TOKEN|API_?KEY|PRIVATE_KEY|WEBHOOK_SECRET)($|_)|^INPUT_.*(KEY|TOKEN)");

    /** The models' and mangchi's own settings, and the handles on the real repository and on a workflow's job. */
    private static final Pattern WITHHELD = Pattern.compile(
            "(?i)^(OPENAI|ANTHROPIC|CLAUDE|CODEX|MANGCHI|INPUT|ACTIONS)_"
                    + "|^GITHUB_(ENV|OUTPUT|PATH|STATE|STEP_SUMMARY)$|^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR)$|^OLDPWD$");

    private static final int SHORTEST_SECRET = 12;
    private static final List<String> PYTHON_PROJECT = List.of("pyproject.toml", "setup.py", "setup.cfg");

    private GateEnvironment() {}

    static Map<String, String> of(Map<String, String> own, Path root, Path copy, String path) {
        List<String> secrets = own.entrySet().stream()
                .filter(variable -> SECRET.matcher(variable.getKey()).find())
                .map(Map.Entry::getValue)
                .filter(value -> value.length() >= SHORTEST_SECRET)
                .toList();
        Map<String, String> variables = new HashMap<>();
        own.forEach((name, value) -> {
            if (!SECRET.matcher(name).find()
                    && !WITHHELD.matcher(name).find()
                    && secrets.stream().noneMatch(value::contains)) {
                boolean leadsToCode = name.endsWith("PATH") || name.equals("VIRTUAL_ENV");
                variables.put(name, leadsToCode ? ShellGate.redirect(value, root, copy) : value);
            }
        });
        variables.put("PWD", copy.toString());
        if (path.endsWith(".py")) {
            preferCopiedCode(variables, copy, copy.resolve(path));
        }
        return variables;
    }

    /** Code installed with {@code pip install -e} would otherwise be imported from the working tree. */
    private static void preferCopiedCode(Map<String, String> variables, Path copy, Path file) {
        Set<Path> roots = new LinkedHashSet<>();
        Path top = file;
        for (Path folder = file.getParent(); folder != null && folder.startsWith(copy); folder = folder.getParent()) {
            if (folder.equals(top.getParent()) && !folder.equals(copy) && Files.exists(folder.resolve("__init__.py"))) {
                top = folder;
            }
            // A lone module or a namespace package has no __init__.py to show where imports start.
            if (PYTHON_PROJECT.stream().map(folder::resolve).anyMatch(Files::exists)) {
                Path src = folder.resolve("src");
                roots.add(file.startsWith(src) && !Files.exists(src.resolve("__init__.py")) ? src : folder);
                break;
            }
        }
        if (!top.equals(file)) {
            roots.add(Objects.requireNonNull(top.getParent()));
        }
        if (!roots.isEmpty()) {
            String first = roots.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
            variables.merge("PYTHONPATH", first, (rest, ours) -> ours + File.pathSeparator + rest);
        }
    }
}
