package dev.mangchi.pullrequest;

import dev.mangchi.git.OwnCommit;
import dev.mangchi.github.PullRequest;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.TerminationReason;
import dev.mangchi.report.PullRequestFacts;
import dev.mangchi.store.VersionedJson;
import dev.mangchi.text.RefusalException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts a job's change where it can be had: on the side branch, on the pull request's own, or only in a patch. */
final class OfferChange {
    private static final VersionedJson<HeadUpdate.Applied> APPLIED =
            new VersionedJson<>("applied.json", 1, HeadUpdate.Applied.class);

    private final Job job;
    private final PullRequest pull;
    private final Optional<String> patchUrl;
    private PullRequestFacts facts;
    private @Nullable String commit;

    /** The facts with the offer in them, and the suggested commit if one was pushed. */
    record Offered(PullRequestFacts facts, @Nullable String commit) {}

    OfferChange(Job job, PullRequest pull, PullRequestFacts facts, Optional<String> patchUrl) {
        this.job = job;
        this.pull = pull;
        this.facts = facts;
        this.patchUrl = patchUrl;
    }

    Offered run(Attempts attempts) {
        if (pull.fork()) {
            patchUrl.ifPresent(url -> facts = facts.fromFork(url));
            if (RecordFiles.hasMaskedPatch(job)) {
                facts = facts.withNote("A secret in the patch is masked; put its text back before you apply it.");
            }
        } else if (!pull.open()) {
            offerPatch("No commit was pushed.");
        } else if (job.order().task().mayPush()) {
            attempts.run(this::push).ifPresent(this::offerPatch);
            if (job.pin().wishes().apply() && job.order().task() == Order.Task.REFINE) {
                attempts.run(this::apply).ifPresent(why -> facts = facts.notApplied(why));
            }
        }
        return new Offered(facts, commit);
    }

    private void push() {
        String pushed =
                suggestion().push(job.branch(), OwnCommit.headOf(pull, job.pin().head()));
        commit = pushed;
        facts = facts.withCommit(pushed, job.branch(), url(pushed));
        if (job.pin().wishes().trailInCommit() && Gatekeeper.hasPassed(job.refinement())) {
            facts = facts.withNote("The gate ran before the trail was added to the commit.");
        }
    }

    private void apply() {
        Refinement refinement = job.refinement();
        if (refinement.status() == Status.ABORTED || refinement.terminationReason() == TerminationReason.USER_STOP) {
            throw new RefusalException("`--apply=original` takes only a refinement that has run to its end.");
        }
        HeadUpdate.Applied applied = job.workspace().recall(APPLIED).orElseGet(this::updateHead);
        job.workspace().remember(APPLIED, applied);
        facts = facts.applied(applied.commit(), url(applied.commit())).headMovedTo(applied.onto());
    }

    /** The last look before a person's branch moves. */
    private HeadUpdate.Applied updateHead() {
        PullRequest now = job.session().repo().pulls().get(pull.number());
        if (!now.open() || job.isAskedToStop()) {
            throw new RefusalException("The refinement was stopped just as it ended.");
        }
        return new HeadUpdate(suggestion(), now, job.pin().head()).apply();
    }

    private void offerPatch(String why) {
        facts = patchUrl.map(url -> facts.withPatch(url, why)).orElseGet(() -> facts.withNote(why));
    }

    private SuggestedCommit suggestion() {
        return job.pin().wishes().trailInCommit()
                ? job.suggestion().withTrail(job.workspace().transcripts())
                : job.suggestion();
    }

    private String url(String sha) {
        return job.session().repo().info().commitUrl(sha);
    }
}
