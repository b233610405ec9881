package dev.mangchi.kit.github;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;

/** A workflow of the fake CI. Its jobs run in order, and a job has no check run until the one before it has ended. */
public final class Workflow {
    record Job(String name, Function<Checkout, Outcome> work) {}

    final long id;
    final String file;
    final List<Job> jobs = new CopyOnWriteArrayList<>();
    volatile List<String> pushBranches = List.of();
    volatile List<String> pullBases = List.of();
    volatile boolean dispatchable;
    private volatile Hold hold = new Hold("", new CountDownLatch(0));

    private record Hold(String job, CountDownLatch released) {}

    Workflow(long id, String file) {
        this.id = id;
        this.file = file;
    }

    /** Runs for pushes to branches that match these globs; with none, to any branch. */
    public Workflow onPush(String... branches) {
        pushBranches = branches.length == 0 ? List.of("**") : List.of(branches);
        return this;
    }

    /** Runs for pull requests to bases that match these globs; with none, to any base. */
    public Workflow onPullRequest(String... bases) {
        pullBases = bases.length == 0 ? List.of("**") : List.of(bases);
        return this;
    }

    public Workflow onDispatch() {
        dispatchable = true;
        return this;
    }

    public Workflow job(String name, Function<Checkout, Outcome> work) {
        jobs.add(new Job(name, work));
        return this;
    }

    /** A job that runs a program on the checked-out commit. */
    public Workflow command(String name, String... command) {
        return job(name, checkout -> checkout.run(command));
    }

    /** Makes a check late: until {@link #release}, runs stop short of this job, which has no check run yet. */
    public Workflow holdBefore(String job) {
        hold = new Hold(job, new CountDownLatch(1));
        return this;
    }

    public void release() {
        hold.released.countDown();
    }

    void awaitTurn(Job job) throws InterruptedException {
        Hold current = hold;
        if (current.job.equals(job.name)) {
            current.released.await();
        }
    }
}
