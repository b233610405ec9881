package dev.mangchi.sweep;

import dev.mangchi.checks.ChecksGate;
import dev.mangchi.checks.GatePlan;
import dev.mangchi.comment.Command;
import dev.mangchi.config.Config;
import dev.mangchi.config.SweepSettings.Security;
import dev.mangchi.git.OwnCommit;
import dev.mangchi.loop.Axis;
import dev.mangchi.loop.AxisSelection;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Options;
import dev.mangchi.pullrequest.Session;
import dev.mangchi.text.RefusalException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How files are to be refined: the host's flags over the repository's defaults, within the rule on security. */
record Terms(Session session, Config config, Command command) {
    static Terms read(Session session) {
        Config config = Config.load(session.repo());
        Command flags = Command.parse(session.host().defaultFlags());
        if (flags.verb() != Command.Verb.REFINE || !flags.targets().isEmpty()) {
            throw new RefusalException("A sweep's `flags` take only the flags of a new refinement, such as `--gate`."
                    + " Name files under `path`.");
        }
        return new Terms(session, config, flags.over(config.defaults()));
    }

    String branch() {
        return session.repo().info().defaultBranch();
    }

    OwnCommit tip() {
        return session.remote()
                .tip(branch())
                .orElseThrow(() -> new RefusalException("The default branch has no commit yet; push one."));
    }

    Options options() {
        Options options = command.options();
        if (allowsSecurity()) {
            return options;
        }
        AxisSelection axes = options.axes();
        List<Axis> selected = withoutSecurity(axes.selected());
        if (selected.isEmpty()) {
            throw new RefusalException("The flags select only the security axis. " + whyNoSecurity());
        }
        Axis first = axes.first() == Axis.SECURITY ? selected.get(0) : axes.first();
        return options.withAxes(new AxisSelection(selected, withoutSecurity(axes.named()), first));
    }

    boolean allowsSecurity() {
        return config.sweep().security().allowed(session.repo().info().isPublic());
    }

    String whyNoSecurity() {
        return config.sweep().security() == Security.NEVER
                ? "The security axis is left out, since `sweep.security` is `never`."
                : "The security axis is left out, since a pull request in a public repository would disclose the hole;"
                        + " `sweep.security: always` in `" + Config.PATH + "` turns it on.";
    }

    Models models() {
        return session.host().models(session.installationId(), command.flags().allowsSelfReview());
    }

    /** Refuses a gate that could give no verdict. Null when no checks are to be awaited. */
    @Nullable
    GatePlan plan(boolean gate, OwnCommit tip) {
        boolean byCommand = session.host().commandGate().isPresent()
                && command.namedChecks().isEmpty();
        return !gate || byCommand
                ? null
                : new ChecksGate(session.repo(), session.host().clock())
                        .planOwnPullRequest(branch(), tip.sha(), command.namedChecks(), config.gate());
    }

    private static List<Axis> withoutSecurity(List<Axis> axes) {
        return axes.stream().filter(axis -> axis != Axis.SECURITY).toList();
    }
}
