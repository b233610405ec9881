package dev.mangchi.runner;

import dev.mangchi.text.Hashes;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the containers of a service that died. A worker ends by itself when its input does, so these are only the ones
 * that were frozen or had not started yet. Their label names the process that owns them.
 */
final class Leftovers {
    private static final String KEY = "dev.mangchi.worker";
    private static final Pattern LISTED = Pattern.compile("(\\w+) (\\w+)-(\\d{1,18})-(\\d{1,18})-(\\d{1,18})");
    private static final Duration CLOCK_SLACK = Duration.ofSeconds(5);

    private Leftovers() {}

    static String label() {
        ProcessHandle self = ProcessHandle.current();
        return KEY + "=" + place() + "-" + self.pid() + "-" + started(self) + "-"
                + Instant.now().getEpochSecond();
    }

    /** Returns how many it removed. Those of a live service that shares the engine stay. */
    static int remove(ContainerEngine engine) {
        int removed = 0;
        for (String id : engine.ask("ps", "--all", "--quiet", "--filter=label=" + KEY)
                .orElse("")
                .lines()
                .toList()) {
            Matcher listed = LISTED.matcher(
                    engine.ask("inspect", "--format={{.Id}} {{index .Config.Labels \"" + KEY + "\"}}", id)
                            .orElse("")
                            .strip());
            if (listed.matches() && isOrphan(listed)) {
                engine.ask("kill", id);
                engine.ask("rm", "--force", id);
                removed++;
            }
        }
        return removed;
    }

    private static boolean isOrphan(Matcher listed) {
        Instant created = Instant.ofEpochSecond(Long.parseLong(listed.group(5)));
        if (created.plus(ContainerRunner.LIFETIME).isBefore(Instant.now())) {
            return true;
        }
        long ownerStarted = Long.parseLong(listed.group(4));
        return listed.group(2).equals(place())
                && ProcessHandle.of(Long.parseLong(listed.group(3)))
                        .filter(owner -> Math.abs(started(owner) - ownerStarted) <= CLOCK_SLACK.toSeconds())
                        .isEmpty();
    }

    private static long started(ProcessHandle process) {
        return process.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
    }

    /** Where process ids mean the same: this host, or this service's own container. */
    private static String place() {
        try {
            return Hashes.sha256(InetAddress.getLocalHost().getHostName()).substring(0, 12);
        } catch (UnknownHostException unnamed) {
            return "unnamed";
        }
    }
}
