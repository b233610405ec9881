package dev.mangchi.model;

import java.util.regex.Pattern;

/** The kinds of failure, told apart by what cures them. */
enum Trouble {
    BAD_KEY,
    FORBIDDEN,
    NO_CREDIT,
    NO_SUCH_MODEL,
    PROMPT_TOO_LONG,
    BAD_REQUEST,
    WRONG_ADDRESS,
    UNTRUSTED,
    UNREACHABLE,
    RATE_LIMIT,
    SERVER_ERROR,
    BROKEN,
    SILENT,
    OUT_OF_TIME;

    private static final Pattern CREDIT = words("insufficient_quota|credit.balance|spend.limit|usage.limit"
            + "|quota exceeded|exceeded your current quota|billing_(error|hard|not)");
    private static final Pattern MODEL = words("model_not_found|not_found_error.*model"
            + "|model\\b.{0,250}(not exist|not found|deprecated|retired|decommissioned|shut down)");
    private static final Pattern LENGTH = words("context.(length|window|size)|prompt is too long");

    /** What a vendor means by a status and its words. */
    static Trouble of(int status, String complaint) {
        if (status == 401) {
            return BAD_KEY;
        }
        if (status == 402 || CREDIT.matcher(complaint).find()) {
            return NO_CREDIT;
        }
        if (status == 429) {
            return RATE_LIMIT;
        }
        if (status == 410 || MODEL.matcher(complaint).find()) {
            return NO_SUCH_MODEL;
        }
        if (status == 413 || LENGTH.matcher(complaint).find()) {
            return PROMPT_TOO_LONG;
        }
        if (status == 408 || status == 409 || status >= 500) {
            return SERVER_ERROR;
        }
        if (status == 403) {
            return FORBIDDEN;
        }
        return status < 400 || status == 404 || status == 405 ? WRONG_ADDRESS : BAD_REQUEST;
    }

    /** How often a call is tried in all. */
    int attempts() {
        return switch (this) {
            case RATE_LIMIT, SERVER_ERROR, BROKEN -> 4;
            case UNREACHABLE, SILENT -> 2;
            default -> 1;
        };
    }

    /** The end of a sentence whose subject is the model. */
    String cause() {
        return switch (this) {
            case BAD_KEY -> "did not accept the credentials";
            case FORBIDDEN -> "is not open to this account";
            case NO_CREDIT -> "has no credit left";
            case NO_SUCH_MODEL -> "does not exist or is retired";
            case PROMPT_TOO_LONG -> "cannot take a prompt this long";
            case BAD_REQUEST -> "rejected the request";
            case WRONG_ADDRESS -> "is not served at that address";
            case UNTRUSTED -> "could not be reached securely";
            case UNREACHABLE -> "could not be reached";
            case RATE_LIMIT -> "is rate-limited";
            case SERVER_ERROR -> "had a server error";
            case BROKEN -> "broke off before the end of its reply";
            case SILENT -> "went silent";
            case OUT_OF_TIME -> "did not finish in time";
        };
    }

    /** The back end supplies the cures for its credentials and for its address. */
    String cure(String forCredentials, String forAddress) {
        return switch (this) {
            case BAD_KEY -> forCredentials;
            case WRONG_ADDRESS, UNREACHABLE -> forAddress;
            case UNTRUSTED -> "Check the address, and that Java trusts its certificate";
            case NO_CREDIT -> "Add credit, or raise the account's limit or wait for it to reset";
            case FORBIDDEN, NO_SUCH_MODEL, BAD_REQUEST -> "Name another model in MANGCHI_REVIEWER or MANGCHI_EDITOR";
            case PROMPT_TOO_LONG -> "Split the file, use --no-context, or choose a model with a larger window";
            case RATE_LIMIT, SERVER_ERROR, BROKEN -> "Try again later";
            case SILENT, OUT_OF_TIME -> "Try again, or " + Limits.MORE_TIME;
        };
    }

    private static Pattern words(String pattern) {
        return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
    }
}
