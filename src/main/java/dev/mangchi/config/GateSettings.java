package dev.mangchi.config;

import java.time.Duration;

/**
 * How the gate on a pull request starts CI, and how long it waits.
 *
 * @param workflow the name of the workflow file to dispatch; empty when none is set
 */
public record GateSettings(Trigger trigger, String workflow, Duration startTimeout, Duration timeout) {
    public static final GateSettings DEFAULT =
            new GateSettings(Trigger.AUTO, "", Duration.ofSeconds(90), Duration.ofMinutes(45));

    public enum Trigger {
        AUTO,
        PUSH,
        DRAFT_PR,
        DISPATCH
    }
}
