package dev.mangchi.config;

import dev.mangchi.config.ConfigException.Problem;
import dev.mangchi.config.GateSettings.Trigger;
import dev.mangchi.config.SweepSettings.Security;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** What each key means. */
final class ConfigReader {
    private static final int MOST_CONTEXT_TOKENS = 60_000;
    private static final int MOST_FILES = 50;
    private static final int MOST_OPEN_PRS = 100;

    private ConfigReader() {}

    static Config read(byte[] file) {
        List<Problem> problems = new ArrayList<>();
        Section top = new Section("", YamlFile.parse(file), problems);
        Config unset = Config.DEFAULT;
        Config config = new Config(
                top.value("defaults", Values::flags).orElse(unset.defaults()),
                top.list("ignore", Globs::check).map(Globs::new).orElse(unset.ignore()),
                top.list("guidance", Values::path).orElse(unset.guidance()),
                top.value("trail", Values.oneOf(Config.Trail.class)).orElse(unset.trail()),
                top.value("context-tokens", Values.number(0, MOST_CONTEXT_TOKENS))
                        .orElse(unset.contextTokens()),
                gate(top.section("gate")),
                sweep(top.section("sweep")));
        if (!problems.isEmpty()) {
            throw ConfigException.of(problems);
        }
        return config;
    }

    private static GateSettings gate(Section gate) {
        GateSettings unset = GateSettings.DEFAULT;
        Trigger trigger = gate.value("trigger", Values.oneOf(Trigger.class)).orElse(unset.trigger());
        if (trigger == Trigger.DISPATCH && !gate.has("workflow")) {
            gate.reject(
                    "trigger",
                    "`dispatch` needs a workflow to start; add for example `workflow: ci.yml` under `gate:`.");
        }
        return new GateSettings(
                trigger,
                gate.value("workflow", Values::workflow).orElse(unset.workflow()),
                gate.value("start-timeout", Values::duration).orElse(unset.startTimeout()),
                gate.value("timeout", Values::duration).orElse(unset.timeout()));
    }

    private static SweepSettings sweep(Section sweep) {
        SweepSettings unset = SweepSettings.DEFAULT;
        ZoneId zone = sweep.value("timezone", Values::zone).orElse(ZoneId.of("UTC"));
        return new SweepSettings(
                sweep.value("schedule", cron -> Values.schedule(cron, zone)),
                sweep.list("paths", Globs::check).map(ConfigReader::selection).orElse(unset.paths()),
                sweep.value("max-files", Values.number(1, MOST_FILES)).orElse(unset.maxFiles()),
                sweep.value("max-open-prs", Values.number(1, MOST_OPEN_PRS)).orElse(unset.maxOpenPrs()),
                sweep.value("security", Values.oneOf(Security.class)).orElse(unset.security()));
    }

    /** A list that only takes files away takes them from all files. */
    private static Globs selection(List<String> patterns) {
        List<String> all = new ArrayList<>(patterns);
        if (patterns.stream().allMatch(pattern -> pattern.startsWith("!"))) {
            all.addAll(0, SweepSettings.DEFAULT.paths().patterns());
        }
        return new Globs(all);
    }
}
