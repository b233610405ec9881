package dev.mangchi;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the top down. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("cli"),
            List.of("action", "app"),
            List.of("sweep"),
            List.of("pullrequest"),
            List.of(
                    "checks",
                    "comment",
                    "config",
                    "context",
                    "flags",
                    "git",
                    "github",
                    "model",
                    "report",
                    "runner",
                    "shellgate",
                    "store"),
            List.of("loop"),
            List.of("source"),
            List.of("text", "threads"));

    private static final JavaClasses CODE = new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

    private static String[] packages(Stream<String> names) {
        return names.map(name -> "dev.mangchi." + name + "..").toArray(String[]::new);
    }

    @Test
    void everyPackageHasALayer() {
        assertThat(CODE.getPackage("dev.mangchi").getSubpackages().stream().map(pack -> pack.getRelativeName()))
                .isNotEmpty()
                .isSubsetOf(LAYERS.stream().flatMap(List::stream).toList());
    }

    @Test
    void arrowsPointDown() {
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(
                            LAYERS.subList(layer, LAYERS.size()).stream().flatMap(List::stream)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.get(layer - 1).stream()))
                    .check(CODE);
        }
        slices().matching("dev.mangchi.(*)..").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void theRulesDoNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.mangchi.loop..", "dev.mangchi.source..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(net|sql|nio\\.file)\\..*|java\\.io\\.File.*|java\\.lang\\.Process.*")
                .check(CODE);
    }

    @Test
    void onlyTheServiceKnowsQuarkus() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.mangchi", "dev.mangchi.app..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "io.quarkiverse..", "jakarta..", "org.kohsuke..")
                .check(CODE);
    }
}
