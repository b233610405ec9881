package dev.mangchi.source;

import static dev.mangchi.source.Samples.file;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LastTreeTest {
    private static final List<String> INSERTS =
            List.of("", "\n", " ", "    ", "x", "망", "😀", "(", "}", "\"", "'''", "#", "/*", "//", ";", ":");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            py   | class A%1$d:~    def f(self, a="é"):~        if a:~            return g(%1$d)  # 망치~
            java | class A%1$d {~  public int f(int a) {~    return g("é", %1$d); // 망치~  }~}~
            js   | export function f%1$d(a) {~  const b = `é ${a}`~  return g(b) // 망치~}~
            rb   | def f%1$d(a)~  g <<-TEXT~    é #{a}~  TEXT~end~
            sh   | f%1$d() {~  cat <<END~é $1~END~}~
            """)
    void aVersionParsesAsIfItWereTheFirst(String extension, String unit) {
        Random random = new Random(1);
        List<Boolean> flawed = new ArrayList<>();
        String text = (unit.formatted(1) + unit.formatted(2) + unit.formatted(3)).replace('~', '\n');
        for (int i = 0; i < 100; i++) {
            String edited = i % 2 == 0 ? mutated(text, random) : mutated(mutated(text, random), random);
            Parse fresh = parse("fresh" + i + "." + extension, edited);
            parse("a." + extension, text);

            assertThat(parse("a." + extension, edited)).as(edited).isEqualTo(fresh);

            flawed.add(fresh.flaw().isPresent());
            text = fresh.flaw().isPresent() ? text : edited;
        }
        assertThat(flawed).contains(true, false);
    }

    private static String mutated(String text, Random random) {
        int length = text.codePointCount(0, text.length());
        int start = random.nextInt(length + 1);
        int end = Math.min(length, start + random.nextInt(3));
        return text.substring(0, text.offsetByCodePoints(0, start))
                + INSERTS.get(random.nextInt(INSERTS.size()))
                + text.substring(text.offsetByCodePoints(0, end));
    }

    private static Parse parse(String path, String text) {
        return Parse.within(Duration.ofMinutes(1), file(path, text)).orElseThrow();
    }
}
