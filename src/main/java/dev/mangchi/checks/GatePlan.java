package dev.mangchi.checks;

import dev.mangchi.config.GateSettings.Trigger;
import dev.mangchi.github.Rules.RequiredCheck;
import java.util.List;

/**
 * What the gate will wait for and how it starts CI, settled before the first model call. Plain data, to be stored.
 *
 * @param head the commit that was refined
 * @param names from {@code --gate=NAME}; none for a bare {@code --gate}
 * @param ownPullRequest whether the commit has a pull request of its own and {@code head} is the base branch's tip,
 *     whose checks are not those that a pull request gets
 */
public record GatePlan(
        String baseBranch,
        String head,
        List<String> names,
        List<RequiredCheck> required,
        Trigger trigger,
        String workflow,
        long startTimeoutMillis,
        long timeoutMillis,
        boolean ownPullRequest) {}
