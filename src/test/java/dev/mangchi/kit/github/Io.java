package dev.mangchi.kit.github;

import java.util.concurrent.Callable;

/** In a test kit, a checked exception is only ever a failed test. */
final class Io {
    private Io() {}

    static <T> T get(Callable<T> work) {
        try {
            return work.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
