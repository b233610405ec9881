package dev.mangchi.action;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mangchi.pullrequest.Outcome;
import dev.mangchi.report.LastPass;
import dev.mangchi.report.Sarif;
import dev.mangchi.report.Trail;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What later steps and the run's page get: outputs with a line for each file, the files that they name, and the summary. */
record Outputs(Inputs inputs, LastPass pass, String version) {
    void write(Result result) throws IOException {
        List<Outcome> outcomes = result.outcomes();
        List<String> rationales = new ArrayList<>();
        String sarif = "";
        if (!outcomes.isEmpty()) {
            Path root = Files.createTempDirectory(inputs.temporary(), "mangchi-results-");
            for (Outcome outcome : outcomes) {
                keep(outcome, root).ifPresent(page -> rationales.add(page.toString()));
            }
            sarif = Files.writeString(
                            root.resolve("mangchi.sarif"),
                            Sarif.of(outcomes.stream().map(Outcome::refinement).toList(), version, pass))
                    .toString();
        }
        append(
                "GITHUB_OUTPUT",
                output("status", List.of(result.ending().toString()))
                        + output("commit", each(outcomes, Outcome::commit))
                        + output("review_url", each(outcomes, Outcome::reviewUrl))
                        + output("rationale_path", rationales)
                        + output("sarif_path", List.of(sarif)));
        if (result.ending() != Ending.IGNORED) {
            append("GITHUB_STEP_SUMMARY", StepSummary.of(result, pass));
        }
    }

    /** Writes the record's folder, and returns its front page. */
    private static Optional<Path> keep(Outcome outcome, Path root) throws IOException {
        Path folder = Files.createDirectories(root.resolve(outcome.refinement().slug()));
        for (Map.Entry<String, byte[]> file : outcome.folder().entrySet()) {
            // A resumed record comes from a branch, where anyone with write access may have added names.
            if (folder.equals(folder.resolve(file.getKey()).normalize().getParent())) {
                Files.write(folder.resolve(file.getKey()), file.getValue());
            }
        }
        return Optional.of(folder.resolve(Trail.frontPage(outcome.refinement())))
                .filter(Files::exists);
    }

    private static List<String> each(List<Outcome> outcomes, Function<Outcome, @Nullable String> value) {
        return outcomes.stream().map(value).filter(Objects::nonNull).toList();
    }

    /** No value can hold a delimiter that is drawn afresh, so none can add an output of its own. */
    private static String output(String name, List<String> lines) {
        if (lines.size() <= 1 && lines.stream().noneMatch(line -> line.contains("\n") || line.contains("\r"))) {
            return name + "=" + String.join("", lines) + "\n";
        }
        String delimiter = UUID.randomUUID().toString();
        return name + "<<" + delimiter + "\n" + String.join("\n", lines) + "\n" + delimiter + "\n";
    }

    private void append(String variable, String text) throws IOException {
        Optional<String> file = inputs.optional(variable);
        if (file.isPresent()) {
            Files.writeString(Path.of(file.get()), text, UTF_8, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
    }
}
