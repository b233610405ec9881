package dev.mangchi.runner;

/** A worker did something that mangchi's loop never does. The message continues "because ...". */
final class BrokenRuleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BrokenRuleException(String what) {
        super(what);
    }
}
