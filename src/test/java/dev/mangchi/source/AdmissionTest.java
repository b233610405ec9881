package dev.mangchi.source;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.text.RefusalException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdmissionTest {
    @Test
    void forceLiftsTheSmallerLimitsOnly() {
        assertThat(admit("a.c", "x\n".repeat(2000), false).lineCount()).isEqualTo(2000);
        assertThat(admit("a.c", "x".repeat(200 * 1024), false).lineCount()).isEqualTo(1);
        assertThatThrownBy(() -> admit("a.c", "x\n".repeat(2001), false)).hasMessageContainingAll("2,001", "--force");
        assertThatThrownBy(() -> admit("a.c", "x".repeat(200 * 1024 + 1), false))
                .hasMessageContainingAll("201 KB", "--force");
        assertThat(admit("a.c", "x\n".repeat(150_000), true).lineCount()).isEqualTo(150_000);
        assertThatThrownBy(() -> Admission.checkSize("a.c", Admission.MOST_BYTES + 1L, true))
                .hasMessageContaining("no flag lifts");
    }

    @Test
    void whatIsNotCodeIsRefusedEvenWithForce() {
        assertRefused("a.c", "\u007FELF\2\1\0\0\0\0", "binary");
        assertRefused("a.c", "int x;\0\n", "binary");
        assertRefused("a.c", "", "empty");
        assertRefused("a.c", "\uFEFF \r\n\t", "empty");
        assertRefused("a.c", "version https://git-lfs.github.com/spec/v1\noid sha256:4d\nsize 1\n", "LFS");
        for (String prose : List.of("README.MD", "docs/a.txt", "a.rst", "LICENSE")) {
            assertRefused(prose, "Words.\n", "prose");
        }
        assertThatThrownBy(() -> Admission.admit("a.c", "\uFEFFa\0b".getBytes(UTF_16LE), true))
                .hasMessageContaining("binary");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Makefile", ".bashrc", "CMakeLists.txt", "망치 도구.py", "license.py", "ci.yml", "a.unknown"})
    void codeIsAdmittedUnderAnyName(String path) {
        assertThat(admit(path, "x\n", false).path()).isEqualTo(path);
    }

    @Test
    void underEightyLinesIsSmall() {
        assertThat(Admission.isSmall(admit("a.c", "x\n".repeat(79), false))).isTrue();
        assertThat(Admission.isSmall(admit("a.c", "x\n".repeat(80), false))).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "src/auth.py, python, true, false, true",
        "src/OAuth2Client.java, java, true, false, true",
        "crypto/util.go, go, true, false, true",
        "lib/reset_password.rb, ruby, true, false, true",
        "src/JWTParser.kt, kotlin, true, false, true",
        "src/authorize.rs, rust, true, false, true",
        "src/authors.ts, typescript, true, false, false",
        "src/tokenizer.cpp, cpp, true, false, false",
        "src/latest.js, javascript, true, false, false",
        "src/Contest.cs, csharp, true, false, false",
        "src/cart.test.tsx, tsx, true, true, false",
        "test_cart.py, python, true, true, false",
        "src/test/java/Carts.java, java, true, true, false",
        "cart_test.go, go, true, true, false",
        "CartIT.java, java, true, true, false",
        "Dockerfile.dev, dockerfile, true, false, false",
        "app.min.js, javascript, false, false, false",
        "package-lock.json, json, false, false, false",
        "logo.png, '', false, false, false"
    })
    void aPathSaysWhatAFileIs(String path, String language, boolean code, boolean test, boolean security) {
        assertThat(Language.of(path).name()).isEqualTo(language);
        assertThat(List.of(FileKinds.isCode(path), FileKinds.isTest(path), FileKinds.suggestsSecurity(path)))
                .containsExactly(code, test, security);
    }

    private static void assertRefused(String path, String text, String cause) {
        assertThatThrownBy(() -> admit(path, text, true))
                .isInstanceOf(RefusalException.class)
                .hasMessageContainingAll(path, cause);
    }

    private static SourceFile admit(String path, String text, boolean force) {
        return Admission.admit(path, text.getBytes(UTF_8), force);
    }
}
