package dev.mangchi.model;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A program and its descendants, which end when this is closed or when mangchi itself is told to end. */
final class ProcessTree implements AutoCloseable {
    private static final int GRACE_SECONDS = 1;
    private static final int ENDED_BY_CTRL_C = 130;

    private final CountDownLatch shutdown = new CountDownLatch(1);
    private final Thread hook = new Thread(this::endAtShutdown, "mangchi-model-reaper");
    private volatile @Nullable Process root;

    private ProcessTree() {}

    static ProcessTree start(ProcessBuilder builder) throws IOException, InterruptedException {
        ProcessTree tree = new ProcessTree();
        try {
            tree.launch(builder);
            return tree;
        } catch (IOException e) {
            tree.close();
            throw e;
        }
    }

    /** The hook comes first and waits for the lock, so that at no moment would a signal leave an orphan. */
    private synchronized void launch(ProcessBuilder builder) throws IOException, InterruptedException {
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException tooLate) {
            throw new InterruptedException("mangchi is shutting down");
        }
        root = builder.start();
    }

    Process root() {
        return Objects.requireNonNull(root);
    }

    /** Whether the program, which has exited, did so because mangchi is ending. Ctrl-C may reach it first. */
    boolean endedByShutdown() throws InterruptedException {
        return shutdown.await(root().exitValue() == ENDED_BY_CTRL_C ? GRACE_SECONDS : 0, TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        end();
        Interruptions.withdraw(hook);
    }

    private void endAtShutdown() {
        shutdown.countDown();
        end();
    }

    private synchronized void end() {
        Process process = root;
        if (process == null || !process.isAlive()) {
            return;
        }
        // Listed first: once the root is gone, its children cannot be traced to it.
        List<ProcessHandle> all = family(process.toHandle()).toList();
        all.forEach(ProcessHandle::destroy);
        process.onExit()
                .completeOnTimeout(process, GRACE_SECONDS, TimeUnit.SECONDS)
                .join();
        all.stream()
                .filter(ProcessHandle::isAlive)
                .flatMap(ProcessTree::family)
                .toList()
                .forEach(ProcessHandle::destroyForcibly);
    }

    private static Stream<ProcessHandle> family(ProcessHandle process) {
        return Stream.concat(Stream.of(process), process.descendants());
    }
}
