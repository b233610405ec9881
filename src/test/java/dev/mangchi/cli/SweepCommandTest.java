package dev.mangchi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mangchi.kit.Programs;
import dev.mangchi.kit.Tools;
import dev.mangchi.kit.models.Asked;
import dev.mangchi.sweep.Shop;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SweepCommandTest extends ProjectCase {
    @BeforeEach
    void fill() {
        project.write(".github/mangchi.yml", "ignore: [src/calc.py]\nsweep: {max-files: 2}\n");
        project.write("src/auth.py", Shop.faulty("auth", 100));
        project.write("src/cart.py", Shop.faulty("cart", 200));
        project.write("src/tax.py", Shop.faulty("tax", 150));
        project.models.answer(Shop::answer);
    }

    @Test
    void aDryRunPrintsTheRankingWithItsReasonsAndNeedsNoKey() {
        Map<String, String> before = project.files();
        project.environment.clear();

        Result result = project.run("sweep", "--dry-run").expect(ExitStatus.OK);

        assertThat(result.out()).isEqualTo("""
                A sweep would refine, riskiest first:
                   4.2  src/auth.py (security-sounding path, 100 lines)
                   0.4  src/cart.py (200 lines)
                Next:
                   0.3  src/tax.py (150 lines)
                """);
        assertThat(project.files()).isEqualTo(before);
    }

    @Test
    void aSecondSweepCostsNothingAndAChangeRefinesOnlyThatFile() {
        assertThat(sweep()).containsExactly("auth", "cart");
        assertThat(project.read("docs/refinement/mangchi/src-cart-py/updated.py"))
                .contains(Shop.FIX);
        assertThat(project.read("src/cart.py")).contains(Shop.FAULT);

        assertThat(sweep()).isEmpty();
        project.write("src/cart.py", Shop.faulty("cart", 201));
        assertThat(sweep()).containsExactly("cart");
        assertThat(sweep("--more")).containsExactly("tax");
        assertThat(project.run("status").expect(ExitStatus.OK).out()).contains("src-tax-py");
    }

    @Test
    void anAbortStopsNoOtherFileAndIsShownAfterwards() {
        project.models.answer(asked -> Shop.nameIn(asked).equals("auth") ? "No idea." : Shop.answer(asked));
        project.runIn(project.root.resolve("src"), "sweep").expect(ExitStatus.ABORTED);
        assertThat(project.read("docs/refinement/mangchi/src-cart-py/updated.py"))
                .contains(Shop.FIX);

        project.models.reset();
        assertThat(project.run("sweep").err()).contains("--continue src-auth-py");
        assertThat(project.calls()).isEmpty();
    }

    @Test
    void aRefusedSweepKeepsItsPicks() {
        project.run("sweep", "--max-files", "0").expectRefusal("1 to 50");
        Map<String, String> keys = Map.copyOf(project.environment);
        project.environment.keySet().removeIf(name -> name.endsWith("_KEY"));
        assertThat(project.run("sweep").expect(ExitStatus.REFUSED).err()).containsOnlyOnce("mangchi: ");

        project.environment.putAll(keys);
        assertThat(sweep("--max-files", "1")).containsExactly("auth");
    }

    @Test
    void itReadsChurnAndFixesFromGit() throws Exception {
        Tools.requireFullSuite();
        git("init", "-q");
        git("add", ".");
        git("commit", "-qm", "Begin");
        project.write("src/tax.py", Shop.faulty("tax", 151));
        git("commit", "-qam", "Fix rounding");

        assertThat(project.run("sweep", "--dry-run").out().lines().toList().get(1))
                .endsWith("src/tax.py (2 recent changes, 1 past fix, 151 lines)");
    }

    private List<String> sweep(String... flags) {
        project.models.reset();
        List<String> arguments = new ArrayList<>(List.of("sweep"));
        arguments.addAll(List.of(flags));
        project.run(arguments.toArray(String[]::new)).expect(ExitStatus.OK);
        List<Asked> requests = project.models.requests();
        return requests.stream().map(Shop::nameIn).distinct().toList();
    }

    private void git(String... arguments) {
        List<String> command =
                new ArrayList<>(List.of("git", "-c", "user.name=test", "-c", "user.email=test@example.com"));
        command.addAll(List.of(arguments));
        Programs.run(project.root, Map.of(), command);
    }
}
