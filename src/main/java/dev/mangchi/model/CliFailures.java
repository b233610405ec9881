package dev.mangchi.model;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a cause and a cure out of a CLI's error, which is prose. */
final class CliFailures {
    private static final Pattern UNKNOWN_SWITCH =
            Pattern.compile("(?i).*(unknown (option|feature|configuration)|unexpected argument).*");
    private static final Pattern LOGGED_OUT =
            Pattern.compile("(?i)not logged in|/login|(log|sign) in again|invalid api key|token has expired");
    private static final Pattern OFFLINE = Pattern.compile("(?i)connect|error sending request|timed out");
    private static final Pattern STATUS = Pattern.compile("(?i)(?:status:?|HTTP) ([45]\\d\\d)\\b");

    private CliFailures() {}

    /** The rest of a sentence whose subject is the model. */
    static String explain(VendorCli.Product product, Subprocess.Result result, String error, Environment environment) {
        if (error.isEmpty()) {
            Optional<String> complaint = result.errors()
                    .lines()
                    .filter(UNKNOWN_SWITCH.asMatchPredicate())
                    .findFirst();
            return complaint
                    .map(line -> "does not take the switches that turn its tools off (" + environment.quote(line)
                            + "). Run `" + product.install() + "`, and upgrade mangchi")
                    .orElse("exited with status " + result.status() + result.lastWords(environment) + ". Check that "
                            + product.program() + " works by itself");
        }
        Trouble trouble = trouble(error);
        // A key in the environment wins over a login.
        String forCredentials = environment.get(product.keyVariable()).isPresent()
                ? "Correct " + product.keyVariable() + ", or unset it to use your login"
                : "Run `" + product.logIn() + "`";
        return trouble.cause() + " (" + environment.quote(error) + "). "
                + trouble.cure(forCredentials, "Check the network");
    }

    private static Trouble trouble(String error) {
        if (LOGGED_OUT.matcher(error).find()) {
            return Trouble.BAD_KEY;
        }
        Matcher status = STATUS.matcher(error);
        boolean numbered = status.find();
        int usual = error.contains("invalid_request") ? 400 : 500;
        Trouble trouble = Trouble.of(numbered ? Integer.parseInt(status.group(1)) : usual, error);
        return switch (trouble) {
            case WRONG_ADDRESS -> Trouble.NO_SUCH_MODEL;
            case SERVER_ERROR -> !numbered && OFFLINE.matcher(error).find() ? Trouble.UNREACHABLE : trouble;
            default -> trouble;
        };
    }
}
