package dev.mangchi.flags;

import dev.mangchi.text.Plain;
import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Spelling;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses arguments as they stand: no {@code @file} is read and no abbreviation is guessed. */
public final class StrictParser {
    private static final int LONGEST_QUOTE = 60;

    private StrictParser() {}

    /** A parser that fills in the picocli-annotated object. */
    public static CommandLine of(Object command) {
        return new CommandLine(command)
                .setExpandAtFiles(false)
                .setAbbreviatedOptionsAllowed(false)
                .setAbbreviatedSubcommandsAllowed(false)
                .setPosixClusteredShortOptionsAllowed(false)
                .setTrimQuotes(false);
    }

    /**
     * Throws {@code RefusalException} with one sentence.
     *
     * @param help what to type for the list of flags, such as {@code mangchi --help}
     */
    public static ParseResult parse(CommandLine parser, List<String> arguments, String help) {
        try {
            return parser.parseArgs(arguments.toArray(String[]::new));
        } catch (ParameterException e) {
            throw new RefusalException(explain(e, help), e);
        }
    }

    private static String explain(ParameterException error, String help) {
        if (error instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            return unknown(unmatched, help);
        }
        if (error instanceof MissingParameterException missing
                && !missing.getMissing().isEmpty()) {
            return valueMissing(missing.getMissing().get(0), help);
        }
        if (error instanceof OverwrittenOptionException twice) {
            return name(twice.getOverwritten()) + " is given twice; keep one.";
        }
        ArgSpec argument = error.getArgSpec();
        if (argument != null && error.getValue() != null) {
            return name(argument) + " cannot be '" + Plain.line(error.getValue(), LONGEST_QUOTE) + "'; "
                    + expected(argument, help);
        }
        return Plain.line(String.valueOf(error.getMessage()), 200) + "; see " + help + ".";
    }

    private static String unknown(UnmatchedArgumentException error, String help) {
        String word = error.getUnmatched().get(0);
        if (!word.startsWith("-")) {
            return "'" + Plain.line(word, LONGEST_QUOTE) + "' is not expected here; see " + help + ".";
        }
        String flag = word.split("=", 2)[0];
        List<String> known = error.getCommandLine().getCommandSpec().options().stream()
                .filter(option -> !option.hidden())
                .map(OptionSpec::longestName)
                .toList();
        String cure = known.stream()
                .filter(name -> flag.length() > 3 && name.startsWith(flag))
                .findFirst()
                .or(() -> Spelling.nearest(flag, known, 1).stream().findFirst())
                .map(near -> "did you mean " + near + "?")
                .orElse("see " + help + ".");
        return "There is no flag " + Plain.line(flag, LONGEST_QUOTE) + "; " + cure;
    }

    private static String valueMissing(ArgSpec argument, String help) {
        return argument.isOption()
                ? name(argument) + " needs a value; write " + name(argument) + "=" + argument.paramLabel() + "."
                : argument.paramLabel() + " is missing; see " + help + ".";
    }

    private static String expected(ArgSpec argument, String help) {
        if (argument.typeInfo().isBoolean()) {
            return "write it without a value.";
        }
        boolean number = argument.type() == Integer.class || argument.type() == int.class;
        return number ? "give a whole number." : "see " + help + ".";
    }

    private static String name(ArgSpec argument) {
        return argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
    }
}
