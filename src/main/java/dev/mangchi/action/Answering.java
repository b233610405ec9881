package dev.mangchi.action;

import dev.mangchi.pullrequest.Answer;
import dev.mangchi.pullrequest.Bot;
import dev.mangchi.pullrequest.JobId;
import dev.mangchi.pullrequest.Notice;
import dev.mangchi.pullrequest.Outcome;
import dev.mangchi.pullrequest.Progress;
import dev.mangchi.text.RefusalException;
import dev.mangchi.threads.Daemons;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Hands the bot a comment's command, or a pull request's opening or closing, and takes what it starts to its end. */
record Answering(Bot bot, Clock clock, Cancellation cancellation, Patience patience) {
    private static final int FILES_AT_ONCE = 3;

    Result answer(Notice notice) {
        Answer answer;
        try {
            answer = patience.with(() -> bot.answer(notice));
        } catch (RefusalException untold) {
            throw untold;
        } catch (RuntimeException e) {
            bot.giveUp(notice, Patience.cause(e));
            throw e;
        }
        Ending start =
                switch (answer.kind()) {
                    case IGNORED -> Ending.IGNORED;
                    case DENIED -> Ending.DENIED;
                    case REFUSED -> Ending.REFUSED;
                    case ANSWERED, STARTED -> Ending.ANSWERED;
                };
        return new Result(start, answer.reply(), finishAll(answer.started()), false);
    }

    private List<Outcome> finishAll(List<JobId> jobs) {
        ExecutorService threads = Executors.newFixedThreadPool(FILES_AT_ONCE, Daemons.factory("action"));
        try {
            List<CompletableFuture<Outcome>> running = jobs.stream()
                    .map(job -> CompletableFuture.supplyAsync(() -> finish(job), threads))
                    .toList();
            // One file's failure must not end the process under the others.
            CompletableFuture.allOf(running.toArray(CompletableFuture[]::new))
                    .exceptionally(failure -> null)
                    .join();
            return running.stream().map(Daemons::result).toList();
        } finally {
            threads.shutdown();
        }
    }

    private Outcome finish(JobId job) {
        Pace pace = new Pace(clock, cancellation);
        try {
            while (!cancellation.isRequested()) {
                Progress progress = patience.with(() -> bot.advance(job));
                if (progress instanceof Progress.Done done) {
                    return done.outcome();
                } else if (progress instanceof Progress.Wait wait) {
                    pace.waitUntil(wait.until(), wait.commit());
                }
            }
        } catch (RuntimeException e) {
            return bot.giveUp(job, Patience.cause(e));
        }
        return bot.giveUp(job, Cancellation.CAUSE);
    }
}
