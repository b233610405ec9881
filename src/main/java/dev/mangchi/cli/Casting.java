package dev.mangchi.cli;

import dev.mangchi.cli.Settings.Choice;
import dev.mangchi.loop.Models;
import dev.mangchi.model.ModelSetup;
import dev.mangchi.source.FileKinds;
import dev.mangchi.text.RefusalException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Who plays the two roles. A role with no choice goes to whatever is at hand. */
record Casting(
        Terminal terminal,
        @Nullable Choice reviewer,
        @Nullable Choice editor) {

    /** With no reviewer, the editor reviews itself if that is allowed or the person at the terminal agrees. */
    Models models(boolean selfReviewAllowed, List<String> paths) {
        Map<String, String> environment = terminal.environment();
        ModelSetup reviewing = setup(environment, reviewer);
        if (reviewing.hasReviewer()) {
            return Models.of(reviewing.reviewer(), setup(environment, editor).editor());
        }
        Models alone = selfReviewing();
        // The loop refuses self-review of security code whatever the answer would be.
        if (selfReviewAllowed || paths.stream().anyMatch(FileKinds::suggestsSecurity) || agrees(alone)) {
            return alone;
        }
        throw new RefusalException("There is no reviewer; set OPENAI_API_KEY, install codex or give --reviewer, or add"
                + " --allow-self-review to let the editor review itself.");
    }

    /** Models that serve for their names and are never asked, so they need no key. */
    Models forEstimate() {
        try {
            return bothIn(terminal.environment());
        } catch (RefusalException e) {
            Map<String, String> environment = new HashMap<>(terminal.environment());
            List.of("OPENAI_API_KEY", "ANTHROPIC_API_KEY").forEach(key -> environment.put(key, "unused"));
            return bothIn(environment);
        }
    }

    ModelSetup setup() {
        return setup(terminal.environment(), null);
    }

    private Models bothIn(Map<String, String> environment) {
        return Models.of(
                setup(environment, reviewer).reviewer(),
                setup(environment, editor).editor());
    }

    private Models selfReviewing() {
        ModelSetup setup = setup(terminal.environment(), editor);
        try {
            return setup.selfReviewing();
        } catch (RefusalException noEditor) {
            if (editor != null) {
                throw noEditor;
            }
            // Refuses too, in the one sentence that covers both roles.
            return setup.models();
        }
    }

    private boolean agrees(Models alone) {
        return terminal.person()
                .answer("There is no reviewer. Let " + alone.editor().name()
                        + " review its own work? That finds less, and nobody checks its rejections. [y/N] ")
                .filter(answer -> answer.strip().matches("(?i)y|yes"))
                .isPresent();
    }

    /** A set-up has one directory for relative paths: that of the role which is about to be taken from it. */
    private ModelSetup setup(Map<String, String> environment, @Nullable Choice role) {
        return new ModelSetup(
                environment,
                reviewer == null ? null : reviewer.value(),
                editor == null ? null : editor.value(),
                role == null ? terminal.directory() : Path.of(role.directory()));
    }
}
