package dev.mangchi.model;

import dev.mangchi.loop.Model;
import dev.mangchi.loop.ModelUnavailableException;
import dev.mangchi.loop.Reply;
import dev.mangchi.loop.Request;
import dev.mangchi.text.RefusalException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Any program as a model: the prompt on its standard input, the reply on its standard output. */
final class CommandModel implements Model {
    private final String name;
    private final List<String> command;
    private final Environment environment;
    private final Limits limits;

    private CommandModel(String name, List<String> command, Environment environment) {
        this.name = name;
        this.command = command;
        this.environment = environment;
        this.limits = Limits.of(environment);
    }

    static CommandModel of(String line, Environment environment) {
        List<String> words = new ArrayList<>(ProgramArguments.split(line));
        if (words.isEmpty()) {
            throw new RefusalException("command needs a program, as in 'command:ollama run MODEL'.");
        }
        String wanted = words.get(0);
        if (wanted.matches("\\w+=.*")) {
            throw new RefusalException("The model's command starts with a variable, but no shell runs it;"
                    + " export the variable, or write 'command:env NAME=VALUE PROGRAM'.");
        }
        Path program = environment
                .program(wanted)
                .orElseThrow(() -> new RefusalException("The program '" + environment.quote(wanted)
                        + "' is not on PATH or is not executable; give its path, in quotes if it has spaces."));
        words.set(0, program.toString());
        return new CommandModel(
                "command:" + environment.quote(program.getFileName().toString()), words, environment);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Reply ask(Request request) throws ModelUnavailableException {
        Map<String, String> variables = new HashMap<>(environment.variables());
        variables.put("MANGCHI_STEP", request.step().toString());
        variables.put("MANGCHI_ROUND", String.valueOf(request.round()));
        variables.put("MANGCHI_AXIS", request.axis().toString());
        Subprocess.Result result = new Subprocess(name, command, variables, environment.directory())
                .run(request.prompt().text(), limits.total(), Limits.REPLY_SIZE, line -> true);
        Answer answer = new Answer();
        answer.append(result.output());
        if (result.status() != 0) {
            throw new ModelUnavailableException(
                    name + " exited with status " + result.status() + result.lastWords(environment)
                            + ". Run the program by hand to see why.",
                    answer.soFar(request));
        }
        answer.end(Answer.Ending.COMPLETE);
        return answer.reply(name, request);
    }
}
