package dev.mangchi.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** Markdown as a parser that is not ours sees it. */
final class Rendered {
    private static final Parser PARSER =
            Parser.builder().extensions(List.of(TablesExtension.create())).build();

    private final String markdown;
    private final List<Node> nodes = new ArrayList<>();

    Rendered(Object markdown) {
        this.markdown = markdown.toString();
        collect(PARSER.parse(this.markdown));
    }

    <T> List<T> all(Class<T> kind) {
        return nodes.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The words that a reader sees outside blocks, with each code span in «». */
    String visible() {
        StringBuilder visible = new StringBuilder();
        for (Node node : nodes) {
            if (node instanceof Text text) {
                visible.append(text.getLiteral());
            } else if (node instanceof Code code) {
                visible.append('«').append(code.getLiteral()).append('»');
            }
        }
        return visible.toString();
    }

    /** Nothing in it acts, embeds or hides, and whatever follows it is back at the top level. */
    void assertInert(String trustedUrl) {
        assertThat(all(Image.class)).as(markdown).isEmpty();
        assertThat(all(HtmlInline.class)).as(markdown).isEmpty();
        assertThat(all(LinkReferenceDefinition.class)).as(markdown).isEmpty();
        all(Link.class)
                .forEach(link -> assertThat(link.getDestination())
                        .as(markdown)
                        .startsWith(trustedUrl)
                        .doesNotContain("/../"));
        int depth = 0;
        for (HtmlBlock html : all(HtmlBlock.class)) {
            assertThat(html.getLiteral()).as(markdown).matches("</details>|<details>(\n?<summary>[^<>&]+</summary>)?");
            assertThat(html.getLiteral()).as(markdown).doesNotContainPattern("@\\w|#\\d");
            depth += html.getLiteral().startsWith("</") ? -1 : 1;
            assertThat(depth).as(markdown).isNotNegative();
        }
        assertThat(depth).as(markdown).isZero();
        for (Text text : all(Text.class)) {
            assertThat(text.getLiteral())
                    .as(markdown)
                    .doesNotContainPattern(
                            "(?i)@\\w|#\\d|gh-\\d|://|www\\.|(^|\\s)/mangchi|\\[(skip ci|ci skip|no ci)]")
                    .doesNotContainPattern("^\\s*::(error|add-mask)|##\\[");
        }
        for (FencedCodeBlock block : all(FencedCodeBlock.class)) {
            assertThat(block.getClosingFenceLength()).as(markdown).isNotNull();
            assertThat(block.getInfo()).as(markdown).isNotIn("mermaid", "math");
        }
        assertThat(markdown).doesNotContainPattern("(?i)<!--\\s*mangchi|[\\p{Cc}\\x{202E}&&[^\\n\\t]]");
    }

    private void collect(Node node) {
        nodes.add(node);
        for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            collect(child);
        }
    }
}
