package dev.mangchi.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eclipse.jgit.lib.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlugsTest {
    @ParameterizedTest
    @CsvSource({
        "src/services/auth.py, src-services-auth-py",
        ".bashrc, bashrc",
        "pkg/__init__.py, pkg-init-py",
        "소스/내 파일.py, 소스-내-파일-py",
        "cafe\u0301.lock, café-lock"
    })
    void keepsLettersAndDigits(String path, String slug) {
        assertThat(Slugs.of(path)).isEqualTo(slug);
    }

    @Test
    void longPathsKeepTheirEndAndStayApart() {
        String end = "/" + "깊은/".repeat(60) + "auth.py";

        assertThat(Slugs.of("a" + end)).contains("auth-py-").isNotEqualTo(Slugs.of("b" + end));
    }

    @Property(tries = 300, seed = "1")
    void anyPathGivesAUsableName(@ForAll String path) {
        for (String slug : new String[] {Slugs.of(path), Slugs.hashed(path)}) {
            assertThat(slug.getBytes(UTF_8).length).isBetween(1, 100);
            assertThat(slug).doesNotStartWith("-").doesNotEndWith("-").doesNotContain("/", ".");
            assertThat(Slugs.isSlug(slug)).isTrue();
            assertThat(Repository.isValidRefName("refs/heads/mangchi/" + slug)).isTrue();
        }
    }
}
