package dev.mangchi.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.mangchi.config.GateSettings.Trigger;
import dev.mangchi.config.SweepSettings.Security;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigTest {
    static final String EVERY_KEY = """
            defaults: --gate="test (*)" --include-axes=robustness  # café
            ignore: ["vendor/**", "./문서/"]
            guidance: [docs/STYLE.md]
            trail: commit
            context-tokens: 4000
            gate: {trigger: dispatch, workflow: .github/workflows/ci.yml, start-timeout: 2m, timeout: 1h30m}
            sweep:
              schedule: 0 3 * * MON
              timezone: Asia/Seoul
              paths: src/**
              max-files: 7
              max-open-prs: 2
              security: never
            """;

    private static final Config EXPECTED = new Config(
            "--gate=\"test (*)\" --include-axes=robustness",
            new Globs(List.of("vendor/**", "/문서/")),
            List.of("docs/STYLE.md"),
            Config.Trail.COMMIT,
            4000,
            new GateSettings(Trigger.DISPATCH, "ci.yml", Duration.ofMinutes(2), Duration.ofMinutes(90)),
            new SweepSettings(
                    Optional.of(new Schedule("0 3 * * MON", ZoneId.of("Asia/Seoul"))),
                    new Globs(List.of("src/**")),
                    7,
                    2,
                    Security.NEVER));

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyKeyIsReadHoweverTheFileWasSaved(String charset) {
        Stream.of(
                        EVERY_KEY,
                        "\uFEFF" + EVERY_KEY.replace("\n", "\r\n"),
                        EVERY_KEY.replace("\n", "\r").stripTrailing(),
                        "---\n" + EVERY_KEY.replace(' ', '\u00A0'))
                .forEach(text -> assertThat(Config.parse(text.getBytes(Charset.forName(charset))))
                        .isEqualTo(EXPECTED));
    }

    @Test
    void aLegacyCodePageMattersOnlyInAValue() {
        Charset windows = Charset.forName("windows-1252");

        assertThat(Config.parse("trail: commit # it’s… café".getBytes(windows)).trail())
                .isEqualTo(Config.Trail.COMMIT);
        assertThatThrownBy(() -> Config.parse("\nignore: café/".getBytes(windows)))
                .hasMessageContainingAll("line 2", "UTF-8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# nothing yet\n", "---\n", "{}", "gate:\nignore: ~\nsweep:\n  paths: []\n"})
    void whatIsNotSaidHasItsDefault(String text) {
        assertThat(parse(text)).isEqualTo(Config.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '§', textBlock = """
            trail: commit⏎ignroe: []                | 2 | Did you mean `ignore`?
            sweep:⏎  max_files: 3                   | 2 | Did you mean `max-files`?
            gate:⏎timeout: 5m                       | 2 | indented under `gate:`
            gate.timeout: 5m                        | 1 | indented under `gate:`
            sweep:⏎  trail: commit                  | 2 | at the start of a line
            editor: command:sh                      | 1 | The keys here are `defaults`
            trail: commit⏎trail: records            | 2 | given twice
            trail: branch                           | 1 | choose one of `records`, `commit`
            trail:commit                            | 1 | a space after the colon
            gate: true                              | 1 | `gate` must hold lines
            gate:⏎  timeout: 45                     | 2 | with its unit
            gate:⏎  timeout: 25h                    | 2 | up to 24 hours
            gate:⏎  trigger: dispatch               | 2 | `workflow: ci.yml`
            gate:⏎  workflow: ../CI                 | 2 | such as `ci.yml`
            sweep:⏎  schedule: weekly               | 2 | five cron fields
            sweep:⏎  schedule: 0 0 3 * * 1          | 2 | five cron fields
            sweep:⏎  schedule: 0 25 * * *           | 2 | five cron fields
            sweep:⏎  schedule: 0 3 30 2 *           | 2 | a real time
            sweep:⏎  timezone: Asia/Seol            | 2 | did you mean `Asia/Seoul`?
            sweep:⏎  max-files: 0                   | 2 | from 1 to 50
            context-tokens: 99999999999             | 1 | from 0 to 60000
            defaults: --only-axis=security          | 1 | did you mean --only-axes?
            defaults: --only-axes=securty           | 1 | security
            defaults: --editor=command:sh           | 1 | --editor
            defaults: a.py --gate                   | 1 | only flags
            defaults: --continue                    | 1 | only flags
            defaults: [--gate]                      | 1 | write the text in quotes
            ignore:⏎  - a⏎  - *.min.js              | 3 | needs quotes
            ignore:⏎  - !keep.js                    | 2 | needs quotes
            ignore:⏎  - “vendor/**”                 | 2 | straight quotes
            ignore:⏎  - '*.{js,ts}'                 | 2 | one pattern for each
            ignore:⏎  - vendor\\**                  | 2 | `/` between folders
            ignore:⏎  - '*a*a*a*a*b'                | 2 | at most three
            ignore: ['']                            | 1 | as in `.gitignore`
            guidance: [../x.md]                     | 1 | one file in the repository
            trail: commit⏎defaults: "--gate⏎⏎a: b   | 2 | quotes
            gate:⏎⇥timeout: 5m                      | 2 | use spaces
            trail: commit⏎---⏎trail: records        | 2 | second YAML document
            trail: !!java.io.File [x]               | 1 | YAML
            ignore: &a [*a]                         | 1 | plain text belongs
            """)
    void aMistakeIsToldWithItsLineAndCure(String text, int line, String cure) {
        assertThat(problems(text.replace('⏎', '\n').replace('⇥', '\t')))
                .singleElement()
                .satisfies(problem -> {
                    assertThat(problem.line()).isEqualTo(line);
                    assertThat(problem.message()).contains(cure);
                });
    }

    @Test
    void allMistakesAreToldAtOnceInOrder() {
        assertThatThrownBy(() -> parse("gate:\n  timout: 5m\nsweep:\n  max-files: ten\n"))
                .hasMessage("""
                `.github/mangchi.yml`, line 2: There is no key `gate.timout`. Did you mean `timeout`?
                `.github/mangchi.yml`, line 4: `sweep.max-files` cannot be `ten`: give a whole number from 1 to 50.""");
    }

    @Test
    void aFilePastALimitIsRefused() {
        assertThatThrownBy(() -> parse("#".repeat(70_000))).hasMessageContaining("64 KB");
        assertThatThrownBy(() -> parse("ignore: " + "[".repeat(30_000))).hasMessageContaining("10 levels");
        assertThatThrownBy(() -> parse("a: &a [x]\nb: [" + "*a,".repeat(21) + "]"))
                .hasMessageContaining("20 aliases");
        assertThatThrownBy(() -> parse("ignore: [" + "a,".repeat(201) + "]")).hasMessageContaining("200 entries");
        assertThatThrownBy(() -> parse("ignore: " + "a".repeat(1001))).hasMessageContaining("1,000 characters");
        assertThatThrownBy(() -> parse("\n\u0007")).hasMessageContainingAll("line 2", "U+0007");
    }

    @Test
    void aDamagedFileIsReadOrRefusedAndNeverCrashes() {
        Random random = new Random(3);
        byte[] noise = "\\\"'[]{}*&!|>%:-#,?/\n\t\0 U0".getBytes(UTF_8);
        int refused = 0;
        for (int i = 0; i < 1500; i++) {
            byte[] file = EVERY_KEY.getBytes(UTF_8);
            random.ints(1 + i % 3, 0, file.length).forEach(at -> file[at] = noise[random.nextInt(noise.length)]);
            try {
                Config.parse(file).ignores("vendor/a.py");
            } catch (ConfigException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 1490);
    }

    @ParameterizedTest
    @CsvSource({
        "a/b.min.js, true",
        "b.js, false",
        "x/generated/y/a.py, true",
        "generated, false",
        "src/a.py, true",
        "src/x/a.py, false",
        "x/src/a.py, false",
        "vendor/x/a.go, true",
        "vendor/ours/a.go, false",
        "x/vendor/a.go, false"
    })
    void patternsAreThoseOfGitignore(String path, boolean ignored) {
        Config config = parse("ignore: ['*.min.js', generated/, src/*.py, vendor/**, '!vendor/ours/**']");

        assertThat(config.ignores(path)).isEqualTo(ignored);
        assertThat(config.sweep().paths().matches(path)).isTrue();
    }

    @Test
    void pathsThatOnlyExcludeLeaveTheRest() {
        Globs paths = parse("sweep: {paths: ['!legacy/**']}").sweep().paths();

        assertThat(Stream.of("a.py", "legacy/a.py").filter(paths::matches)).containsExactly("a.py");
    }

    @Test
    void theScheduleFollowsItsZoneThroughSummerTime() {
        Schedule mondays = parse("sweep: {schedule: '0 3 * * 1', timezone: europe/berlin}")
                .sweep()
                .schedule()
                .orElseThrow();

        Instant winter = mondays.next(Instant.parse("2027-03-20T00:00:00.5Z"));
        assertThat(winter).isEqualTo("2027-03-22T02:00:00Z");
        assertThat(mondays.next(winter)).isEqualTo("2027-03-29T01:00:00Z");
    }

    static Config parse(String text) {
        return Config.parse(text.getBytes(UTF_8));
    }

    private static List<ConfigException.Problem> problems(String text) {
        return catchThrowableOfType(ConfigException.class, () -> parse(text)).problems();
    }
}
