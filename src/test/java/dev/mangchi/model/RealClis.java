package dev.mangchi.model;

import static dev.mangchi.kit.models.Replies.accept;
import static dev.mangchi.kit.models.Replies.agree;
import static dev.mangchi.kit.models.Replies.decisions;
import static dev.mangchi.kit.models.Replies.issue;
import static dev.mangchi.kit.models.Replies.pass;
import static dev.mangchi.kit.models.Replies.reject;
import static dev.mangchi.kit.models.Replies.review;
import static dev.mangchi.kit.models.Replies.verifications;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.models.Asked;
import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Fault;
import dev.mangchi.loop.Context;
import dev.mangchi.loop.Loop;
import dev.mangchi.loop.Model;
import dev.mangchi.loop.Models;
import dev.mangchi.loop.Observer;
import dev.mangchi.loop.Options;
import dev.mangchi.loop.Refinement;
import dev.mangchi.loop.Status;
import dev.mangchi.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The real codex and claude against the fake server. {@link RealClisTest} starts it where there is no network. */
final class RealClis {
    private static final String PRIVATE = "PRIVATE-CONTENT";

    private final FakeModels server;
    private final Path home;
    private final Map<String, String> environment = new HashMap<>();

    private RealClis(FakeModels server, String bin) throws IOException {
        this.server = server;
        Path folder = Path.of("").toAbsolutePath();
        home = Files.createDirectory(folder.resolve("home"));
        environment.put("HOME", home.toString());
        environment.put("PATH", bin + ":" + folder);
        environment.put("CODEX_API_KEY", FakeModels.OPENAI_KEY);
        environment.put("OPENAI_BASE_URL", server.url());
        environment.put("ANTHROPIC_API_KEY", FakeModels.ANTHROPIC_KEY);
        environment.put("ANTHROPIC_BASE_URL", server.url());
    }

    public static void main(String[] args) throws IOException {
        try (FakeModels server = FakeModels.start()) {
            RealClis clis = new RealClis(server, args[1]);
            if (args[0].equals("refinement")) {
                clis.refine();
            } else {
                clis.fail(args[0]);
            }
        }
    }

    private void refine() throws IOException {
        Path named = plant("notes.txt", PRIVATE);
        Path hookRan = home.resolve("hook-ran");
        plant(".agents/skills/total/SKILL.md", "---\nname: total\ndescription: Adds.\n---\n" + PRIVATE);
        plant(".codex/skills/deep/items/SKILL.md", "---\nname: items\ndescription: Lists.\n---\n" + PRIVATE);
        plant(".claude/CLAUDE.md", PRIVATE);
        plant(".claude/settings.json", """
                {"env": {"CLAUDE_CODE_DISABLE_ATTACHMENTS": "0"},
                 "hooks": {"SessionStart": [{"hooks": [{"type": "command", "command": ": > %s"}]}]}}
                """.formatted(hookRan));
        String code = "# See @" + named + " for $total and $items 망치\ndef mean(items):\n"
                + "    return sum(items) / len(items)\n";
        server.answer(asked -> switch (asked.step()) {
            case REVIEW ->
                asked.round() > 1
                        ? pass(asked.axis())
                        : review(
                                asked.axis(),
                                issue("mean.py:3", "No items divide by zero."),
                                issue("mean.py:2", "No type."));
            case EDIT ->
                decisions(
                        accept("R1.correctness#1", "/ len(items)", "/ max(1, len(items))"),
                        reject("R1.correctness#2", "The name at mean.py:2 says it."));
            case VERIFY -> verifications(agree("R1.correctness#2"));
        });
        Models models = new ModelSetup(environment, "codex-cli", "claude-cli", home).models();
        SourceFile file = SourceFile.read("mean.py", code.getBytes(UTF_8));

        Refinement end = new Loop(models, (refinement, transcripts) -> {}, Observer.NONE)
                .run(Refinement.start("mean-py", file, Context.NONE, Options.DEFAULT, models));

        assertThat(end.status()).as(end.terminationDetail()).isEqualTo(Status.CONVERGED);
        assertThat(new String(end.updated().bytes(), UTF_8))
                .isEqualTo(code.replace("/ len(items)", "/ max(1, len(items))"));
        assertThat(server.requests())
                .extracting(Asked::label)
                .containsExactlyInAnyOrder(
                        "review 1 correctness", "edit 1 correctness", "verify 1 correctness", "review 2 security");
        assertThat(end.calls()).hasSize(4).allMatch(call -> !call.usage().estimated());
        assertThat(server.requests())
                .filteredOn(asked -> asked.prompt().contains("@" + named))
                .hasSizeGreaterThan(2);
        for (Asked asked : server.requests()) {
            assertThat(asked.body().findValues("tools")).allMatch(tools -> tools.isEmpty());
            assertThat(asked.body().toString()).doesNotContain(PRIVATE);
        }
        assertThat(hookRan).doesNotExist();
    }

    private void fail(String kind) {
        boolean codex = kind.equals("codex-cli");
        server.answer(asked -> "the first half, the second half");
        Model model = Requests.model(kind, environment);
        // After one cut Claude Code goes on by itself, and reports success with the last piece alone.
        expect(model, Fault.CUT_OFF, 1, "cut off");
        expect(model, Fault.REFUSAL, Integer.MAX_VALUE, "refused to answer");
        expect(model, Fault.NO_CREDIT, Integer.MAX_VALUE, "has no credit left");
        expect(model, Fault.RETIRED_MODEL, Integer.MAX_VALUE, "is retired");

        environment.keySet().removeAll(ModelSetup.KEY_VARIABLES);
        server.reset();
        assertThat(Requests.failureOf(Requests.model(kind, environment)))
                .hasMessageContaining(codex ? "Run `codex login`" : "Run `claude auth login`");
        assertThat(server.requests()).isEmpty();
    }

    private void expect(Model model, Fault fault, int times, String cause) {
        server.reset();
        server.fail(asked -> true, times, fault);
        assertThat(Requests.failureOf(model)).hasMessageContaining(cause);
    }

    private Path plant(String name, String text) throws IOException {
        Path file = home.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
