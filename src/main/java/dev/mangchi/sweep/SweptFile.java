package dev.mangchi.sweep;

import dev.mangchi.git.Entry;
import dev.mangchi.github.PullRequest;
import dev.mangchi.loop.Refinement;
import dev.mangchi.report.StatusLine;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What sweeps have done to one path.
 *
 * @param origin names its latest refinement, which was of {@code blob} and picked for {@code reasons}
 * @param inputs every blob that was refined here, and {@code outputs} every one that came of it
 * @param trouble why it is not done, in sentences that may quote foreign text
 * @param pull the latest refinement's pull request; 0 if it has none
 */
record SweptFile(
        String path,
        String slug,
        String origin,
        String blob,
        String reasons,
        List<String> inputs,
        List<String> outputs,
        Stage stage,
        String status,
        String trouble,
        int pull,
        PullRequest.State pullState) {

    enum Stage {
        /** The next sweep goes on from its record. */
        UNFINISHED,
        /** It aborted for a cause that waiting does not cure. */
        STUCK,
        DONE
    }

    static SweptFile begun(Refinement refinement, Ticket ticket, Optional<SweptFile> earlier) {
        String blob = Entry.idOf(refinement.original().bytes());
        return new SweptFile(
                refinement.path(),
                refinement.slug(),
                ticket.origin(),
                blob,
                ticket.reasons(),
                plus(earlier.map(SweptFile::inputs).orElse(List.of()), blob),
                earlier.map(SweptFile::outputs).orElse(List.of()),
                Stage.UNFINISHED,
                "Interrupted",
                "",
                0,
                PullRequest.State.OPEN);
    }

    SweptFile ended(Refinement refinement, Stage reached, String why, Optional<PullRequest> offered) {
        return new SweptFile(
                path,
                slug,
                origin,
                blob,
                reasons,
                inputs,
                refinement.hasChanges()
                        ? plus(outputs, Entry.idOf(refinement.updated().bytes()))
                        : outputs,
                reached,
                StatusLine.of(refinement),
                why,
                offered.map(PullRequest::number).orElse(0),
                offered.map(PullRequest::state).orElse(PullRequest.State.OPEN));
    }

    SweptFile with(Stage reached, PullRequest.State state) {
        return new SweptFile(path, slug, origin, blob, reasons, inputs, outputs, reached, status, trouble, pull, state);
    }

    private static List<String> plus(List<String> blobs, String blob) {
        return Stream.concat(blobs.stream(), Stream.of(blob)).distinct().toList();
    }
}
