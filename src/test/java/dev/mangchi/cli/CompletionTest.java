package dev.mangchi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
    /** Does what bash does at a Tab: when the function offers nothing, it offers files, unless that was turned off. */
    private static final String PRESS_TAB = """
            source /dev/stdin
            [[ $(complete -p mangchi) == *'-o default'* ]] && files=FILES
            compopt() { [[ $* == '+o default' ]] && files=; }
            COMP_LINE="mangchi $1"
            read -ra COMP_WORDS <<<"$COMP_LINE"
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _complete_mangchi
            echo "${COMPREPLY[*]:-$files}"
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --only-a         | --only-axes
            --start-axis sec | security
            doc              | doctor
            src/a            | FILES
            --force src/a    | FILES
            --continue src/a | FILES
            sweep --sarif ou | FILES
            apply src/a      | FILES
            """)
    void bashCompletes(String typed, String offered) throws Exception {
        String script = new Project(folder).run("completion").expect(0).out();
        Process bash = new ProcessBuilder("bash", "--norc", "-c", PRESS_TAB, "bash", typed)
                .redirectErrorStream(true)
                .start();
        try (var in = bash.getOutputStream()) {
            in.write(script.getBytes(UTF_8));
        }

        assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8).strip())
                .isEqualTo(offered);
    }
}
