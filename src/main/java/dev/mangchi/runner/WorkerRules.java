package dev.mangchi.runner;

import dev.mangchi.loop.Call;
import dev.mangchi.loop.GateResult;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Request;
import dev.mangchi.loop.Status;
import dev.mangchi.loop.TerminationReason;
import dev.mangchi.loop.Transcript;
import dev.mangchi.source.Admission;
import java.util.List;
import java.util.regex.Pattern;

/** What the service holds a worker to. The format of its state has been checked before these rules see it. */
final class WorkerRules {
    /** Five rounds of four questions, each asked at most twice. */
    static final int MOST_ASKS = Refinement.MOST_ROUNDS * 4 * 2;

    private static final int MOST_SAVES = MOST_ASKS * 2;
    private static final long MOST_TRANSCRIPT_CHARACTERS = 64_000_000;
    private static final int LONGEST_SCHEMA = 4_000;
    private static final Pattern TRANSCRIPT_NAME = Pattern.compile("round-[1-5]\\.[a-z][a-z0-9.-]{0,40}\\.txt");

    private final Models models;
    private int asks;
    private int saves;
    private long transcriptCharacters;

    WorkerRules(Models models) {
        this.models = models;
    }

    void checkAsk(Refinement saved, Request request, int inFlight) {
        require(++asks <= MOST_ASKS && inFlight < 2, "it asked for more model calls than five rounds can need");
        require(saved.status() == Status.RUNNING, "it asked a model after the refinement had ended");
        require(
                request.round() >= 1
                        && request.round() <= Refinement.MOST_ROUNDS
                        && request.schema().length() <= LONGEST_SCHEMA
                        && TRANSCRIPT_NAME.matcher(request.replyFile()).matches(),
                "it sent a malformed request");
    }

    /** {@code answered} is how many replies the worker has been given that its saved calls do not show yet. */
    void checkSave(Refinement before, Refinement after, List<Transcript> transcripts, int answered) {
        transcriptCharacters +=
                transcripts.stream().mapToLong(file -> file.text().length()).sum();
        require(
                ++saves <= MOST_SAVES && transcripts.size() <= 2 && transcriptCharacters <= MOST_TRANSCRIPT_CHARACTERS,
                "it saved more than five rounds can need");
        require(
                transcripts.stream().map(Transcript::name).allMatch(TRANSCRIPT_NAME.asMatchPredicate()),
                "it tried to write a file that is not a transcript");
        require(
                after.slug().equals(before.slug())
                        && after.options().equals(before.options())
                        && after.reviewer().equals(models.reviewer().name())
                        && after.editor().equals(models.editor().name())
                        && after.selfReview() == (before.selfReview() || models.selfReview())
                        && after.cursor().budgetStart() == before.cursor().budgetStart(),
                "it changed the refinement's settings");
        require(!before.context().fitted() || after.context().equals(before.context()), "it changed the context");
        require(
                startsWith(after.revisions(), before.revisions()) && startsWith(after.calls(), before.calls()),
                "it rewrote what had been saved");
        List<Call> added =
                after.calls().subList(before.calls().size(), after.calls().size());
        require(
                added.size() <= answered
                        && after.rounds().size() - before.rounds().size() <= added.size()
                        && after.revisions().size() - before.revisions().size() <= added.size(),
                "it reported a reply that no model gave");
        require(after.updated().bytes().length <= Admission.MOST_BYTES, "it made the file larger than 2 MB");
        boolean claimsPass = after.terminationReason() == TerminationReason.GATE_PASSED
                || (after.options().gate() && after.status() == Status.CONVERGED);
        boolean passed = after.gateOnUpdated()
                .filter(gate -> gate.outcome() == GateResult.Outcome.PASSED)
                .isPresent();
        require(
                after.gateRuns().equals(before.gateRuns()) && (passed || !claimsPass),
                "it made up a result of the gate");
    }

    private static boolean startsWith(List<?> list, List<?> start) {
        return list.size() >= start.size() && list.subList(0, start.size()).equals(start);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new BrokenRuleException(otherwise);
        }
    }
}
