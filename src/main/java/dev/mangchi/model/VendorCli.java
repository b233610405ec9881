package dev.mangchi.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A vendor's coding agent, told to be a plain model. */
interface VendorCli {
    /** What to call a program, and what to tell its user to type. */
    record Product(String program, String oldestVersion, String install, String logIn, String keyVariable) {}

    record Invocation(List<String> arguments, Map<String, String> variables) {}

    /** Runs the program in the call's empty folder. */
    interface Launcher {
        Subprocess.Result launch(Invocation invocation, String input) throws ModelUnavailableException;

        /** The failure that a run's output tells of. */
        ModelUnavailableException failure(Subprocess.Result result, String error);

        ModelUnavailableException failure(String causeAndCure);
    }

    /** Reads the JSON lines of one run into an answer. */
    interface Reader {
        void read(JsonNode event);

        /** The program's own account of its failure, or empty. */
        String error();
    }

    Product product();

    /** Run once, before any code is sent. */
    default void check(Request request, Path folder, Launcher launcher) throws IOException, ModelUnavailableException {}

    /** The folder holds {@link CliModel#INSTRUCTIONS}, and takes any other files that the call needs. */
    Invocation invocation(Request request, Path folder) throws IOException;

    Reader reader(Answer answer);
}
