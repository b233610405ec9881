package dev.mangchi.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.models.FakeModels;
import dev.mangchi.kit.models.Fault;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DoctorTest {
    @Test
    void makesOneTinyCallForEachRoleEvenWhenTheFirstFails() {
        try (FakeModels server = FakeModels.start()) {
            server.failNext(Fault.NO_CREDIT);

            List<Doctor.Checkup> checkups = Doctor.examine(new ModelSetup(server.environment()));

            assertThat(checkups).extracting(Doctor.Checkup::role).containsExactly("reviewer", "editor");
            assertThat(checkups).extracting(Doctor.Checkup::ok).containsExactly(false, true);
            assertThat(checkups.get(0).detail())
                    .startsWith("has no credit left")
                    .contains("Add credit");
            assertThat(checkups.get(1).model()).isEqualTo("anthropic:claude-opus-5-5");
            assertThat(checkups.get(1).detail()).matches("answered in \\d+\\.\\d s, \\d+ tokens");
            assertThat(server.requests())
                    .hasSize(2)
                    .allMatch(asked -> asked.prompt().length() < 100);
        }
    }

    @Test
    void namesAServerThatIsDownAndAKeyThatIsMissing() {
        Map<String, String> environment;
        try (FakeModels server = FakeModels.start()) {
            environment = server.environment();
        }
        environment.remove("ANTHROPIC_API_KEY");

        List<Doctor.Checkup> checkups = Doctor.examine(new ModelSetup(environment));

        assertThat(checkups).noneMatch(Doctor.Checkup::ok);
        assertThat(checkups.get(0).detail()).contains("could not be reached", "127.0.0.1", "OPENAI_BASE_URL");
        assertThat(checkups.get(1).detail()).contains("set ANTHROPIC_API_KEY");
    }
}
