package dev.mangchi.sweep;

import dev.mangchi.loop.TerminationReason;
import dev.mangchi.loop.Transitions;
import dev.mangchi.pullrequest.Host;
import dev.mangchi.pullrequest.JobFiles;
import dev.mangchi.pullrequest.Outcome;
import dev.mangchi.pullrequest.Progress;
import dev.mangchi.pullrequest.Session;
import dev.mangchi.report.Markdown;
import dev.mangchi.text.RefusalException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One sweep of one repository, as the App and the Action drive it: {@link #advance} until it is done. Any step can be
 * repeated after a failure or a kill, also by a new {@code Sweep} on the same storage. One caller at a time.
 *
 * @param repository {@code owner/name}
 * @param paths the files to refine; none to take the riskiest
 * @param storage files by a short name, empty at first and kept until the sweep is done
 */
public record Sweep(
        Host host, long installationId, String repository, List<String> paths, Function<String, JobFiles> storage) {
    private static final String AGENDA = "agenda";

    /** How far a step came. */
    public sealed interface Step {}

    /** Advance again at that instant, which may have come, or as soon as the checks of that commit change. */
    public record Wait(Instant until, @Nullable String commit) implements Step {}

    /** One file has ended or aborted. Advance again. */
    public record Refined(Outcome outcome) implements Step {}

    /**
     * The sweep is over.
     *
     * @param message Markdown
     * @param failed whether a person must put something right, apart from what the files' outcomes say
     */
    public record Done(String message, boolean failed) implements Step {}

    /** Goes as far as the next wait or the end of a file. A failure that may pass, such as a rate limit, is thrown. */
    public Step advance() {
        Session session = Session.open(host, installationId, repository);
        Optional<Agenda> saved = agenda();
        if (saved.isEmpty() && session.repo().info().archived()) {
            return new Done("The repository is archived, so it was not swept.", false);
        }
        Agenda agenda = saved.orElseGet(() -> save(plan(session)));
        while (!agenda.isThrough() && !hasBegun(agenda)) {
            agenda = save(begin(session, agenda));
        }
        if (agenda.isThrough()) {
            return finish(session, agenda);
        }
        FileJob job = new FileJob(session, filesOf(agenda));
        Optional<Progress.Wait> wait = job.refine();
        if (wait.isPresent()) {
            return new Wait(wait.get().until(), wait.get().commit());
        }
        Outcome outcome = new DeliverFile(job).deliver();
        save(agenda.next(true));
        return new Refined(outcome);
    }

    /** Gives up the step that keeps failing, and no more: the other files still get their turn. The cause is shown. */
    public Step giveUp(String cause) {
        Optional<Agenda> agenda = agenda();
        if (agenda.isEmpty()) {
            save(Agenda.of(List.of()).withProblem(Markdown.text(cause)));
        } else if (agenda.get().isThrough()) {
            List<String> notices = new ArrayList<>(agenda.get().notices());
            notices.add("The dashboard was not updated. " + Markdown.text(cause));
            return new Done(message(agenda.get(), "", notices), true);
        } else if (hasBegun(agenda.get())) {
            return new Refined(interrupt(agenda.get(), cause));
        } else {
            save(refuse(agenda.get(), cause));
        }
        return new Wait(host.clock().instant(), null);
    }

    /** Records the file in hand, if there is one. The next sweep goes on with it and with those after it. */
    public Optional<Outcome> cancel(String cause) {
        return agenda().filter(agenda -> !agenda.isThrough() && hasBegun(agenda))
                .map(agenda -> interrupt(agenda, cause));
    }

    private Agenda plan(Session session) {
        try {
            return Agenda.of(new PlanSweep(session).run(paths));
        } catch (RefusalException e) {
            return Agenda.of(List.of()).withProblem(Markdown.text(e.getMessage()));
        }
    }

    private Agenda begin(Session session, Agenda agenda) {
        try {
            return new BeginFile(session, agenda.current(), !paths.isEmpty())
                    .run(filesOf(agenda))
                    .map(why -> agenda.withNotice(Markdown.code(agenda.current().path()) + " " + why)
                            .next(false))
                    .orElse(agenda);
        } catch (RefusalException e) {
            return refuse(agenda, e.getMessage());
        }
    }

    private static Agenda refuse(Agenda agenda, String cause) {
        return agenda.withProblem(Markdown.code(agenda.current().path()) + " was not refined. " + Markdown.text(cause))
                .next(false);
    }

    private Outcome interrupt(Agenda agenda, String cause) {
        FileJob job = new FileJob(Session.open(host, installationId, repository), filesOf(agenda));
        job.workspace.save(Transitions.abort(job.refinement(), TerminationReason.INTERRUPTED, cause));
        Outcome outcome = new DeliverFile(job).giveUp(cause);
        save(agenda.next(true));
        return outcome;
    }

    private static Done finish(Session session, Agenda agenda) {
        List<String> notices = new ArrayList<>(agenda.notices());
        String link = "";
        try {
            link = new Dashboard(session)
                    .ensure(agenda.notices())
                    .map(url -> " See " + Markdown.link("the dashboard", url) + ".")
                    .orElse("");
        } catch (RefusalException e) {
            notices.add("There is no dashboard. " + Markdown.text(e.getMessage()));
        }
        return new Done(message(agenda, link, notices), agenda.failed());
    }

    private static String message(Agenda agenda, String link, List<String> notices) {
        String count = agenda.refined() == 1 ? "1 file" : agenda.refined() + " files";
        String took = agenda.picks().isEmpty() && !agenda.failed()
                ? "The sweep found no new or changed file to refine."
                : "The sweep worked on " + count + ".";
        StringBuilder message = new StringBuilder(took + link + (notices.isEmpty() ? "" : "\n"));
        notices.forEach(notice -> message.append("\n- ").append(notice));
        return message.toString();
    }

    private boolean hasBegun(Agenda agenda) {
        return filesOf(agenda).load().containsKey(Ticket.FILE.name());
    }

    private JobFiles filesOf(Agenda agenda) {
        return storage.apply("file" + agenda.reached());
    }

    private Optional<Agenda> agenda() {
        return Optional.ofNullable(storage.apply(AGENDA).load().get(Agenda.FILE.name()))
                .map(Agenda.FILE::read);
    }

    private Agenda save(Agenda agenda) {
        storage.apply(AGENDA).save(Map.of(Agenda.FILE.name(), Agenda.FILE.write(agenda)));
        return agenda;
    }
}
