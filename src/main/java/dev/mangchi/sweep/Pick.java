package dev.mangchi.sweep;

/** A file that a sweep is to take, or shows as coming next, and why. */
record Pick(String path, String reasons) {
    static Pick of(Ranking.Ranked file) {
        return new Pick(file.path(), file.risk().reasons());
    }
}
