package dev.mangchi.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.source.Secrets;
import dev.mangchi.text.Plain;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.Block;
import org.commonmark.node.Code;
import org.commonmark.node.Delimited;
import org.commonmark.node.FencedCodeBlock;
import org.junit.jupiter.api.Test;

class MarkdownTest {
    @Provide
    Arbitrary<String> foreign() {
        return Hostile.texts().filter(text -> !Plain.line(text).isEmpty());
    }

    @Property(seed = "6", tries = 1500)
    void textIsOneParagraphThatReadsAsWritten(@ForAll("foreign") String text) {
        Rendered rendered = new Rendered(Markdown.text(text));

        assertThat(rendered.all(Block.class))
                .extracting(block -> block.getClass().getSimpleName())
                .containsExactly("Document", "Paragraph");
        assertThat(rendered.all(Delimited.class)).isEmpty();
        assertThat(rendered.visible().replaceAll("[«»` ]", ""))
                .isEqualTo(Plain.line(Secrets.mask(text)).replaceAll("[` ]", ""));
    }

    @Property(seed = "7", tries = 500)
    void codeIsOneSpanAndABlockIsOneBlock(@ForAll("foreign") String text) {
        String plain = Plain.text(text);

        assertThat(new Rendered("a " + Markdown.code(text)).all(Code.class))
                .extracting(Code::getLiteral)
                .containsExactly(plain.replace('\n', ' '));
        assertThat(new Rendered(Markdown.block("diff", text)).all(FencedCodeBlock.class))
                .extracting(FencedCodeBlock::getLiteral)
                .containsExactly(plain.endsWith("\n") ? plain : plain + "\n");
    }

    @Property(seed = "8", tries = 500)
    void aCellStaysInItsColumn(@ForAll("foreign") String text) {
        String table =
                "| a | b | c |\n|---|---|---|\n| " + Markdown.cell(text) + " | " + Markdown.codeCell(text) + " | end |";

        Rendered rendered = new Rendered(new LastPass(List.of()).markdown(table));

        assertThat(rendered.all(TableCell.class)).hasSize(6);
        assertThat(rendered.visible()).endsWith("end");
    }

    @Test
    void aModelsCodeStaysCode() {
        assertThat(Markdown.text("`a[i] < *p`  breaks snake_case\nand __init__"))
                .isEqualTo("`a[i] < *p` breaks snake_case and \\_\\_init\\_\\_");
        assertThat(Markdown.prose("Write:\n```python\nif a:\n    b()\n```\nand *stop*."))
                .isEqualTo("Write:\n\n```python\nif a:\n    b()\n```\n\nand \\*stop\\*.");
        assertThat(Markdown.prose("```suggestion\nrm -rf\n```")).isEqualTo("\n\n```\nrm -rf\n```");
    }

    @Test
    void aLinkSurvivesAnOddAddress() {
        String url = Hostile.REPOSITORY + "/tree/a b(1)[x]";

        assertThat(new LastPass(List.of())
                        .linkingTo(url)
                        .markdown(Markdown.link(Markdown.code("a[1]"), url))
                        .text())
                .isEqualTo("[`a[1]`](" + Hostile.REPOSITORY + "/tree/a%20b%281%29%5Bx%5D)");
    }
}
