package dev.mangchi.cli;

import static org.assertj.core.api.Assertions.assertThat;

/** What a run of the terminal program left on the screen. */
record Result(int status, String out, String err) {
    Result expect(int wanted) {
        assertThat(status).as("exit status, after:%n%s%n%s", err, out).isEqualTo(wanted);
        return this;
    }

    /** Status 2, one line, and nothing else. */
    void expectRefusal(String... words) {
        expect(ExitStatus.REFUSED);
        assertThat(out).isEmpty();
        assertThat(err).startsWith("mangchi: ").hasLineCount(1).contains(words).doesNotContain("Exception");
    }
}
