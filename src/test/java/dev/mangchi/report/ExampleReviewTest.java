package dev.mangchi.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.context.Checkout;
import dev.mangchi.context.ContextGatherer;
import dev.mangchi.context.ContextRequest;
import dev.mangchi.loop.Context;
import dev.mangchi.loop.Model;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.model.ReplayModel;
import dev.mangchi.source.SourceFile;
import dev.mangchi.text.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the manual's example the same as what the product would post. */
class ExampleReviewTest {
    private static final String PATH = "src/auth.py";

    @Test
    void theExampleIsTheReviewOfTheDemo(@TempDir Path project) throws IOException {
        Refinement demo = demo(project);
        PullRequestFacts facts = PullRequestFacts.on(Stories.HEAD, "https://example.com/record")
                .withCommit("9be07d3", "mangchi/pr-7/" + demo.slug(), "https://example.com/commit");

        Review review = Stories.REPORTS.review(
                demo, facts, "@@ -0,0 +1," + demo.original().lineCount() + " @@");

        assertThat(demo.status()).isEqualTo(Status.CONVERGED);
        assertThat(Suggested.applied(demo, Suggested.in(review))).isEqualTo(Suggested.text(demo.updated()));
        String comments =
                review.comments().stream().map(ExampleReviewTest::placed).collect(Collectors.joining("\n\n"));
        Expected.matches(
                Path.of("docs/example-review.md"),
                Expected.resource("example-frame.md").formatted(review.body(), comments));
    }

    private static String placed(Review.Comment comment) {
        String lines = comment.startLine() == comment.line() ? "Line " : "Lines " + comment.startLine() + " to ";
        return "### " + lines + comment.line() + "\n\n" + comment.body();
    }

    private static Refinement demo(Path project) throws IOException {
        for (String path : List.of(PATH, "tests/test_auth.py")) {
            Files.createDirectories(project.resolve(path).getParent());
            Files.write(project.resolve(path), Resources.bytes("demo/project/" + path));
        }
        SourceFile file = SourceFile.read(PATH, Files.readAllBytes(project.resolve(PATH)));
        Checkout checkout = new Checkout(project);
        Context context = ContextGatherer.gather(file, checkout, checkout, ContextRequest.defaults(false));
        Models models = Models.of(saved("saved-reviewer"), saved("saved-editor"));
        return Stories.resume(Refinement.start("src-auth-py", file, context, Options.DEFAULT, models), models);
    }

    private static Model saved(String name) {
        return new ReplayModel(name, reply -> Optional.of(Resources.text("demo/replies/" + reply)));
    }
}
