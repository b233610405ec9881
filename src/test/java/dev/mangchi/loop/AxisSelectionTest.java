package dev.mangchi.loop;

import static dev.mangchi.loop.Axis.CORRECTNESS;
import static dev.mangchi.loop.Axis.DESIGN;
import static dev.mangchi.loop.Axis.NECESSITY;
import static dev.mangchi.loop.Axis.PERFORMANCE;
import static dev.mangchi.loop.Axis.READABILITY;
import static dev.mangchi.loop.Axis.ROBUSTNESS;
import static dev.mangchi.loop.Axis.SECURITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AxisSelectionTest {
    private static List<Axis> fiveRounds(AxisSelection selection) {
        List<Axis> used = new ArrayList<>();
        while (used.size() < 5) {
            used.add(selection.after(used));
        }
        return used;
    }

    @Test
    void rotatesThroughTheLeastUsed() {
        assertThat(fiveRounds(AxisSelection.DEFAULT))
                .containsExactly(CORRECTNESS, SECURITY, READABILITY, PERFORMANCE, DESIGN);
        assertThat(fiveRounds(AxisSelection.of(List.of(), List.of(), null, true)))
                .containsExactly(CORRECTNESS, SECURITY, ROBUSTNESS, NECESSITY, READABILITY);
        assertThat(fiveRounds(AxisSelection.of(List.of(DESIGN, SECURITY), List.of(), null, false)))
                .containsExactly(DESIGN, SECURITY, DESIGN, SECURITY, DESIGN);
        assertThat(fiveRounds(AxisSelection.of(List.of(SECURITY), List.of(), null, false)))
                .containsOnly(SECURITY);
    }

    @Test
    void theStartAxisSelectsAnOptInAxisButNotOneOutsideOnlyAxes() {
        assertThat(fiveRounds(AxisSelection.of(List.of(), List.of(), NECESSITY, false)))
                .containsExactly(NECESSITY, CORRECTNESS, SECURITY, READABILITY, PERFORMANCE);
        assertThatThrownBy(() -> AxisSelection.of(List.of(SECURITY), List.of(), DESIGN, false))
                .hasMessageContaining("add design to --only-axes");
    }

    @Test
    void warnsOfWhatWillNotBeReviewed() {
        assertThat(AxisSelection.DEFAULT.warnings()).isEmpty();
        assertThat(AxisSelection.of(List.of(SECURITY), List.of(), null, false).warnings())
                .containsExactly("This selection leaves out correctness.");
        assertThat(AxisSelection.of(List.of(), List.of(), null, true).warnings())
                .singleElement()
                .asString()
                .startsWith("7 axes");
    }

    @Test
    void correctsAMisspeltAxis() {
        assertThat(Axis.parse(" Security ")).isEqualTo(SECURITY);
        assertThatThrownBy(() -> Axis.parse("secuirty"))
                .hasMessage("There is no axis 'secuirty'; did you mean security?");
        assertThatThrownBy(() -> Axis.parse("style")).hasMessageContaining("the axes are correctness, security");
    }
}
