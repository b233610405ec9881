package dev.mangchi.app.service;

import static java.lang.System.Logger.Level.INFO;
import static java.lang.System.Logger.Level.WARNING;

import dev.mangchi.app.queue.Attempt;
import dev.mangchi.app.queue.Handler;
import dev.mangchi.app.queue.Kind;
import dev.mangchi.app.queue.Lane;
import dev.mangchi.app.queue.Next;
import dev.mangchi.pullrequest.Answer;
import dev.mangchi.pullrequest.Bot;
import dev.mangchi.pullrequest.Notice;
import dev.mangchi.text.Plain;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Has the bot answer a command, or act on a pull request's news. */
final class NoticeHandler implements Handler {
    static final Kind KIND = new Kind("notice", Lane.QUICK);

    private static final System.Logger LOG = System.getLogger(NoticeHandler.class.getName());

    private final Function<Attempt, Bot> bots;
    private final Owners owners;
    private final Meters meters;

    NoticeHandler(Function<Attempt, Bot> bots, Owners owners, Meters meters) {
        this.bots = bots;
        this.owners = owners;
        this.meters = meters;
    }

    @Override
    public Kind kind() {
        return KIND;
    }

    @Override
    public Next run(Attempt attempt) {
        Notice notice = Notice.fromJson(attempt.data());
        String place = notice.repository() + "#" + notice.pullRequest();
        if (!owners.serves(notice.repository())) {
            LOG.log(WARNING, "Not serving " + place + ". To serve it, add its owner to MANGCHI_ALLOWED_OWNERS.");
            meters.answered(Answer.Kind.DENIED);
            return Next.DONE;
        }
        Answer answer = bots.apply(attempt).answer(notice);
        meters.answered(answer.kind());
        if (answer.kind() != Answer.Kind.IGNORED) {
            String outcome = answer.kind().name().toLowerCase(Locale.ROOT);
            String jobs =
                    answer.started().stream().map(job -> " job " + job.id()).collect(Collectors.joining(","));
            String why = answer.kind() == Answer.Kind.REFUSED ? " " + Plain.line(answer.reply(), 300) : "";
            LOG.log(INFO, notice.sender() + " on " + place + ": " + outcome + jobs + "." + why);
        }
        return Next.DONE;
    }

    @Override
    public Next giveUp(Attempt attempt, String cause) {
        try {
            Notice notice = Notice.fromJson(attempt.data());
            if (owners.serves(notice.repository())) {
                bots.apply(attempt).giveUp(notice, cause);
            }
        } catch (RuntimeException e) {
            LOG.log(WARNING, "Could not tell the pull request either: " + e);
        }
        return Next.DONE;
    }
}
