package dev.mangchi.loop;

import java.util.Locale;

/** The three things that a model is asked. */
public enum Step {
    REVIEW,
    EDIT,
    VERIFY;

    public boolean isReviewers() {
        return this != EDIT;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
