package dev.mangchi.app.service;

import dev.mangchi.app.queue.Queue;
import dev.mangchi.app.queue.Task;
import dev.mangchi.pullrequest.Notice;
import dev.mangchi.pullrequest.Notices;
import java.util.Optional;

/** Queues commands and other news of pull requests, and wakes the jobs that wait for a commit's checks. */
final class PullRequestListener implements Listener {
    private final Queue queue;

    PullRequestListener(Queue queue) {
        this.queue = queue;
    }

    @Override
    public Optional<Reaction> hear(Delivery delivery) {
        return Notices.read(delivery.event(), delivery.id(), delivery.payload()).map(this::react);
    }

    private Reaction react(Notice notice) {
        if (notice.kind() == Notice.Kind.CHECKS_CHANGED) {
            return new Reaction(Optional.empty(), sql -> queue.announce(sql, notice.commit()));
        }
        Task task = new Task(NoticeHandler.KIND, notice.key(), notice.installationId(), notice.toJson());
        return new Reaction(Optional.of(notice.key()), sql -> queue.add(sql, task));
    }
}
