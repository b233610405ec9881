package dev.mangchi.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The last pass over the lines of a Markdown text. It keeps only fences and folds that every parser reads alike, and
 * closes those left open. It works on the text and not on a parsed tree, because GitHub's parser is not ours.
 */
final class Blocks {
    /**
     * A line of the result.
     *
     * @param closers what must follow if the text is cut after it
     */
    record Piece(String line, boolean startsSection, String closers) {}

    private static final Pattern FENCE = Pattern.compile("(`{3,}+)([^`]*+)");
    private static final Pattern FOLD =
            Pattern.compile("(<details>)?(?:<summary>([^<>&`\\[\\\\]++)</summary>)?(?<=>) *+");
    private static final Pattern TABLE_RULE = Pattern.compile("(?=.*[|:])(?=.*-)[\\s>|:-]++");
    private static final Pattern LANGUAGE = Pattern.compile("[a-z][a-z0-9+-]{0,19}");
    private static final Set<String> NOT_SHOWN_AS_CODE =
            Set.of("suggestion", "mermaid", "math", "geojson", "topojson", "stl");

    private final Inlines inlines;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<String> paragraph = new ArrayList<>();
    private String fence = "";
    private int folds;

    private Blocks(Inlines inlines) {
        this.inlines = inlines;
    }

    static List<Piece> safe(String markdown, Inlines inlines) {
        Blocks blocks = new Blocks(inlines);
        markdown.lines().forEach(blocks::read);
        blocks.endParagraph();
        return blocks.pieces;
    }

    static String language(String info) {
        String name = info.strip().toLowerCase(Locale.ROOT);
        return LANGUAGE.matcher(name).matches() && !NOT_SHOWN_AS_CODE.contains(name) ? name : "";
    }

    private void read(String line) {
        if (!fence.isEmpty()) {
            if (line.contains(fence) && line.matches(" {0,3}`++[ \\t]*+")) {
                fence = "";
            }
            add(line, false);
            return;
        }
        Matcher opening = FENCE.matcher(line);
        Matcher fold = FOLD.matcher(line);
        if (opening.matches()) {
            endParagraph();
            fence = opening.group(1);
            add(fence + language(opening.group(2)), false);
        } else if (fold.matches() && Inlines.isInert(line) && (fold.group(1) != null || followsBareDetails())) {
            openFold(line.strip(), fold.group(1) != null);
        } else if (line.stripTrailing().equals("</details>") && folds > 0) {
            blankLine();
            folds--;
            add("</details>", false);
            blankLine();
        } else if (line.isBlank()) {
            blankLine();
        } else {
            paragraph.add(line);
        }
    }

    /** A blank line after the tags ends the HTML block, so that what follows is Markdown again. */
    private void openFold(String tags, boolean isNew) {
        if (isNew) {
            blankLine();
            folds++;
        } else {
            pieces.remove(pieces.size() - 1);
        }
        add(tags, isNew);
        blankLine();
    }

    private boolean followsBareDetails() {
        return paragraph.isEmpty()
                && pieces.size() > 1
                && pieces.get(pieces.size() - 2).line().equals("<details>")
                && pieces.get(pieces.size() - 1).line().isEmpty();
    }

    private void blankLine() {
        endParagraph();
        if (!pieces.isEmpty() && !pieces.get(pieces.size() - 1).line().isEmpty()) {
            add("", false);
        }
    }

    private void endParagraph() {
        if (paragraph.isEmpty()) {
            return;
        }
        boolean table = paragraph.stream().anyMatch(TABLE_RULE.asMatchPredicate());
        Triggers.withoutWorkflowCommands(Triggers.withoutCiSwitches(String.join("\n", paragraph)))
                .lines()
                .forEach(line -> add(inlines.safe(line, table), line.startsWith("#")));
        paragraph.clear();
    }

    private void add(String line, boolean startsSection) {
        pieces.add(
                new Piece(line, startsSection, (fence.isEmpty() ? "" : "\n" + fence) + "\n\n</details>".repeat(folds)));
    }
}
