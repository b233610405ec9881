package dev.mangchi.action;

import dev.mangchi.report.LastPass;
import dev.mangchi.text.Plain;
import java.io.PrintStream;

/** The job's log. The runner obeys commands in it, so each message is one line that begins with our own words. */
record Log(PrintStream out, LastPass pass) {
    private static final int LONGEST_LINE = 4000;

    void say(String message) {
        out.println("mangchi: " + line(message));
    }

    /** Also shown on the run's page. */
    void error(String message) {
        out.println("::error title=mangchi::" + line(message).replace("%", "%25"));
    }

    private String line(String message) {
        return Plain.line(pass.log(message), LONGEST_LINE);
    }
}
