package dev.mangchi.pullrequest;

import dev.mangchi.loop.Refinement;

/** A job, opened for one step. */
record Job(JobId id, Session session, Workspace workspace, Pin pin, Order order) {
    static Job open(Host host, JobId id) {
        Workspace workspace = new Workspace(host.jobs().files(id));
        return new Job(
                id,
                Session.open(host, id.installationId(), id.repository()),
                workspace,
                workspace.recall(Pin.FILE).orElseThrow(),
                workspace.recall(Order.FILE).orElseThrow());
    }

    Host host() {
        return session.host();
    }

    Refinement refinement() {
        return workspace.refinement();
    }

    boolean isAskedToStop() {
        return host().jobs().stopRequested(id);
    }

    String branch() {
        return Places.branch(id.pullRequest(), refinement().slug());
    }

    RecordFolder record() {
        return new RecordFolder(
                session, Places.record(id.pullRequest(), refinement().slug()));
    }

    Lineage lineage() {
        return Lineage.of(pin.origin(), order.generation(), refinement());
    }

    ProgressSign sign() {
        CheckTag tag = new CheckTag(id.pullRequest(), pin.run(), refinement().slug());
        return new ProgressSign(session, workspace, pin.head(), tag);
    }

    SuggestedCommit suggestion() {
        return new SuggestedCommit(session, refinement(), order.time());
    }
}
