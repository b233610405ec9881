package dev.mangchi.kit.github;

/** A move of a branch or other ref, by Git, the API or the test. {@link #NONE} stands for a ref that is not there. */
public record Push(String ref, String before, String after, String by, boolean forced) {
    public static final String NONE = "0".repeat(40);

    public boolean deleted() {
        return after.equals(NONE);
    }

    public boolean created() {
        return before.equals(NONE);
    }

    public String branch() {
        return ref.replaceFirst("^refs/heads/", "");
    }
}
