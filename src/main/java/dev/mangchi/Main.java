package dev.mangchi;

import dev.mangchi.cli.Cli;
import dev.mangchi.cli.Terminal;
import dev.mangchi.cli.TerminalLogging;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.List;

/** The jar's entry point. Only {@code serve} goes on to start Quarkus. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        if (args.length == 0 || !args[0].equals("serve")) {
            TerminalLogging.install();
        }
        System.exit(Cli.run(Terminal.ofThisProcess(), List.of(args)));
    }
}
