package dev.mangchi.model;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A program and its descendants, which end when this is closed or when mangchi itself is told to end. */
final class ProcessTree implements AutoCloseable {
    private static final int GRACE_SECONDS = 1;

    private final Process root;
    private final Thread atShutdown = new Thread(this::end, "mangchi-model-reaper");

    private ProcessTree(Process root) {
        this.root = root;
    }

    static ProcessTree start(ProcessBuilder builder) throws IOException, InterruptedException {
        ProcessTree tree = new ProcessTree(builder.start());
        try {
            Runtime.getRuntime().addShutdownHook(tree.atShutdown);
        } catch (IllegalStateException shuttingDown) {
            tree.end();
            throw new InterruptedException("mangchi is shutting down");
        }
        return tree;
    }

    Process root() {
        return root;
    }

    @Override
    public void close() {
        end();
        try {
            Runtime.getRuntime().removeShutdownHook(atShutdown);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and finds nothing left to do.
        }
    }

    private synchronized void end() {
        if (!root.isAlive()) {
            return;
        }
        // Listed first: once the root is gone, its children cannot be traced to it.
        List<ProcessHandle> all = family(root.toHandle()).toList();
        all.forEach(ProcessHandle::destroy);
        CompletableFuture<Process> exit = root.onExit();
        exit.completeOnTimeout(root, GRACE_SECONDS, TimeUnit.SECONDS).join();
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
