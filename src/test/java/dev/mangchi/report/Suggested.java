package dev.mangchi.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.loop.Refinement;
import dev.mangchi.source.SourceFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.commonmark.node.FencedCodeBlock;

/** Takes a review's suggestions as a maintainer would: from the rendered comments, in one batch. */
final class Suggested {
    private Suggested() {}

    static List<Review.Comment> in(Review review) {
        return review.comments().stream()
                .filter(comment -> !blocks(comment).isEmpty())
                .toList();
    }

    static String applied(Refinement refinement, List<Review.Comment> suggestions) {
        String original = text(refinement.original());
        List<String> lines = new ArrayList<>(original.lines().toList());
        int below = Integer.MAX_VALUE;
        for (Review.Comment comment : suggestions.stream()
                .sorted(Comparator.comparingInt(Review.Comment::line).reversed())
                .toList()) {
            assertThat(comment.line())
                    .as("a batch takes one suggestion for a line")
                    .isLessThan(below);
            assertThat(blocks(comment)).hasSize(1);
            String code = blocks(comment).get(0).getLiteral();
            assertThat(code).as("one empty line might be taken for none").isNotEqualTo("\n");
            below = comment.startLine();
            lines.subList(comment.startLine() - 1, comment.line()).clear();
            lines.addAll(comment.startLine() - 1, code.lines().toList());
        }
        return String.join("\n", lines) + (original.endsWith("\n") ? "\n" : "");
    }

    static String text(SourceFile file) {
        return new String(file.bytes(), UTF_8);
    }

    private static List<FencedCodeBlock> blocks(Review.Comment comment) {
        return new Rendered(comment.body())
                .all(FencedCodeBlock.class).stream()
                        .filter(block -> block.getInfo().equals("suggestion"))
                        .toList();
    }
}
