package dev.mangchi.pullrequest;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a check run of mangchi's carries as its external id, so that a click on its buttons finds the refinement. */
record CheckTag(int pullRequest, String run, String slug) {
    private static final Pattern FORM = Pattern.compile("mangchi:(\\d{1,9}):(\\w+):(.*)");

    static Optional<CheckTag> parse(String externalId) {
        Matcher tag = FORM.matcher(externalId);
        return tag.matches()
                ? Optional.of(new CheckTag(Integer.parseInt(tag.group(1)), tag.group(2), tag.group(3)))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return "mangchi:" + pullRequest + ":" + run + ":" + slug;
    }
}
