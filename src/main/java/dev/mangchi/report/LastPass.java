package dev.mangchi.report;

import dev.mangchi.source.Secrets;
import dev.mangchi.text.Plain;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The one pass over everything that leaves for GitHub. Whatever goes in, what comes out mentions nobody, refers to no
 * issue, embeds nothing, commands neither CI nor mangchi, and holds no secret.
 */
public final class LastPass {
    /** Under GitHub's smallest limit on a body, with room for a hidden marker. */
    public static final int MOST_BYTES = 59_000;

    private static final String CUT = "_The rest was cut to fit GitHub's size limit._";
    private static final Pattern MARKER = Pattern.compile("(?i)<!(?=--\\s*+mangchi)");

    private final Redaction redaction;
    private final List<String> linkTargets;

    /** The secrets are the service's own keys and tokens. Well-known token patterns are masked in any case. */
    public LastPass(Collection<String> secrets) {
        this(new Redaction(secrets), List.of());
    }

    private LastPass(Redaction redaction, List<String> linkTargets) {
        this.redaction = redaction;
        this.linkTargets = linkTargets;
    }

    /** A pass that keeps links to this address and below it, such as a repository's. All others become text. */
    public LastPass linkingTo(String url) {
        return url.matches("https?://.+")
                ? linkingToFiles(List.of(Markdown.address(url).replaceFirst("/$", "")))
                : this;
    }

    LastPass linkingToFiles(Collection<String> targets) {
        return new LastPass(
                redaction, Stream.concat(linkTargets.stream(), targets.stream()).toList());
    }

    /**
     * A comment, a body or a summary, cut to {@link #MOST_BYTES}. Besides ordinary Markdown it may have fences that
     * start a line, and {@code <details>}, {@code <summary>} and {@code </details>} on lines of their own.
     */
    public Outgoing markdown(String markdown) {
        return markdown(markdown, MOST_BYTES, CUT);
    }

    /** As {@link #markdown(String)}, with another limit, and the Markdown to end with if it had to be cut. */
    public Outgoing markdown(String markdown, int mostBytes, String cutNotice) {
        return new Outgoing(MarkdownCut.fit(pieces(markdown), mostBytes, MarkdownCut.join(pieces(cutNotice))));
    }

    /** A title or a commit message: not Markdown, but GitHub looks in it for mentions, references and CI switches. */
    public Outgoing plain(String text) {
        return new Outgoing(Triggers.withoutReferences(Triggers.withoutCiSwitches(log(text))));
    }

    /** A text for a log or a terminal, which an Actions runner may be reading. */
    public String log(String text) {
        return Triggers.withoutWorkflowCommands(clean(text));
    }

    /** The comment and then a suggestion block; empty if the lines could not go out byte for byte. */
    Optional<Outgoing> suggestion(String markdown, List<String> lines) {
        String code = String.join("\n", lines);
        String fence = Markdown.fenceFor(code);
        String block = fence + "suggestion\n" + (lines.isEmpty() ? "" : code + "\n") + fence;
        Outgoing comment = new Outgoing(markdown(markdown).text() + "\n\n" + block);
        return clean(block).equals(block) && !Secrets.holdsPlaceholder(code) && comment.bytes() <= MOST_BYTES
                ? Optional.of(comment)
                : Optional.empty();
    }

    /** A text cut to leave room for an ending that must stay. */
    Outgoing markdown(String markdown, String cutNotice, String ending) {
        Outgoing end = markdown(ending, MOST_BYTES / 4, CUT);
        return new Outgoing(markdown(markdown, MOST_BYTES - end.bytes() - 2, cutNotice) + "\n\n" + end);
    }

    private List<Blocks.Piece> pieces(String markdown) {
        return Blocks.safe(clean(markdown), new Inlines(linkTargets));
    }

    private String clean(String text) {
        String masked = Secrets.mask(redaction.apply(Plain.text(text)));
        return MARKER.matcher(masked).replaceAll("<!" + Triggers.BREAK);
    }
}
