package dev.mangchi.loop;

/** Something in the edits that a person should look at before merging. The detail is a signature or a finding's id. */
public record Caution(int round, Kind kind, String detail) {
    /** What happened. */
    public enum Kind {
        PUBLIC_DECLARATION_CHANGED,
        FIX_UNDONE
    }
}
