package dev.mangchi.sweep;

import dev.mangchi.github.Marker;
import dev.mangchi.github.PullRequest;
import dev.mangchi.github.Pulls;
import dev.mangchi.github.RejectedException;
import dev.mangchi.loop.Refinement;
import dev.mangchi.pullrequest.Session;
import dev.mangchi.pullrequest.SuggestedCommit;
import dev.mangchi.report.Markdown;
import dev.mangchi.report.Outgoing;
import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Templates;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A file's pull request, as it stands now. One that is still open from an earlier refinement is brought up to date. */
final class Proposal {
    record Offer(PullRequest pull, String commit) {}

    private final FileJob job;
    private final Session session;
    private final Pulls pulls;
    private final Marker marker;
    private final List<PullRequest> fromBranch;

    Proposal(FileJob job) {
        this.job = job;
        session = job.session;
        pulls = session.repo().pulls();
        marker = Marker.of("sweep", job.ticket.origin());
        fromBranch = pulls.from(job.branch());
    }

    /** The one that offers this very refinement. */
    Optional<PullRequest> own() {
        return fromBranch.stream().filter(this::isOwn).findFirst();
    }

    /** Whether a person has closed or merged it, after which nothing more is pushed. */
    boolean isRefused() {
        return own().filter(pull -> !pull.open()).isPresent();
    }

    /** Makes the branch hold the refined text, under an open pull request. Repeating this changes nothing. */
    Offer offer(boolean draft) {
        if (isRefused()) {
            throw new RefusalException("Its pull request was closed.");
        }
        Refinement refinement = job.refinement();
        if (draft) {
            // Before the push, so that nobody merges an ungated commit on an earlier one's word.
            open().filter(pull -> !isOwn(pull)).ifPresent(this::markDraft);
        }
        SuggestedCommit suggestion = new SuggestedCommit(session, refinement, job.ticket.time());
        String commit = (carriesTrail() ? suggestion.withTrail(job.workspace.transcripts()) : suggestion)
                .push(job.branch(), job.base());
        Outgoing title = session.reports().title(refinement);
        Outgoing body = text("pull");
        PullRequest pull =
                pulls.ensure(new Pulls.Proposal(job.branch(), job.ticket.baseBranch(), title, body, marker, draft));
        if (!isOwn(pull) && session.repo().self().is(pull.author())) {
            pulls.edit(pull.number(), title, body, marker);
        }
        return new Offer(pull, commit);
    }

    boolean carriesTrail() {
        return job.ticket.trailInCommit() && job.refinement().isFinished();
    }

    /** For when the file turns out to need no change. A person's commit keeps the pull request open. */
    void withdraw() {
        Optional<PullRequest> open = open();
        if (open.isPresent() && !session.remote().branches().isForeign(job.branch())) {
            int number = open.get().number();
            session.repo().comments().ensure(number, Marker.of("withdrawn", job.ticket.origin()), text("withdrawn"));
            pulls.close(number);
            session.remote().branches().delete(job.branch());
        }
    }

    private Optional<PullRequest> open() {
        return fromBranch.stream().filter(PullRequest::open).findFirst();
    }

    private boolean isOwn(PullRequest pull) {
        return pull.has(marker, session.repo().self());
    }

    private void markDraft(PullRequest pull) {
        try {
            pulls.markDraft(pull);
        } catch (RejectedException noDraftsInThisPlan) {
            // Its text and its review still say that it must wait for the checks.
        }
    }

    private Outgoing text(String template) {
        Map<String, Object> values = Map.of(
                "path", Markdown.code(job.refinement().path()),
                "reasons", Markdown.text(job.ticket.reasons()),
                "gated", job.refinement().options().gate());
        return session.plainPass().markdown(Templates.render("sweep/" + template + ".md.mustache", values));
    }
}
