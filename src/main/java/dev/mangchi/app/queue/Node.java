package dev.mangchi.app.queue;

import com.github.kagkarlsson.scheduler.SchedulerName;
import dev.mangchi.text.Hashes;
import java.time.Duration;

/**
 * This process, among those that share the database.
 *
 * @param name the same after a restart, so that the node takes its tasks back at once
 */
public record Node(String name, int workers, Duration heartbeat) {
    /** db-scheduler cuts longer ones. */
    private static final int LONGEST_NAME = 50;

    /** Two live processes cannot share a host and a port. */
    public static String nameAt(int port) {
        String name = new SchedulerName.Hostname().getName() + ":" + port;
        return name.length() <= LONGEST_NAME ? name : Hashes.sha256(name).substring(0, LONGEST_NAME);
    }
}
