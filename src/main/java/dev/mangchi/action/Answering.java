package dev.mangchi.action;

import dev.mangchi.pullrequest.Answer;
import dev.mangchi.pullrequest.Bot;
import dev.mangchi.pullrequest.JobId;
import dev.mangchi.pullrequest.Notice;
import dev.mangchi.text.RefusalException;

/** A comment's command, or a pull request's opening or closing, handed to the bot. */
record Answering(Bot bot, Driver driver) {
    Result answer(Notice notice) {
        Answer answer;
        try {
            answer = driver.patience().with(() -> bot.answer(notice));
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
        return new Result(
                start,
                answer.reply(),
                driver.finish(answer.started().stream().map(this::work).toList()));
    }

    private Driver.Work work(JobId job) {
        return new Driver.Work(() -> bot.advance(job), cause -> bot.giveUp(job, cause));
    }
}
