package dev.mangchi.app.setup;

import java.util.Locale;

/** The least that all features need. */
enum Permission {
    CONTENTS("write", "Read the file; push the suggested commit and the record; apply a fix when asked"),
    PULL_REQUESTS("write", "Post the review; open the gate's draft pull request and the sweep's pull requests"),
    ISSUES("write", "Hear comments, react and reply to them; keep the sweep's dashboard"),
    CHECKS("write", "Show progress and buttons; read the checks that gate a fix"),
    STATUSES("read", "Read the commit statuses that gate a fix"),
    ACTIONS("write", "See which workflows still run; read a failed job's log; dispatch the gate's workflow"),
    METADATA("read", "Check that a commenter may write; read branch rules");

    private final String access;
    private final String use;

    Permission(String access, String use) {
        this.access = access;
        this.use = use;
    }

    /** As the API spells it. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** As GitHub's settings page spells it. */
    String title() {
        return this == STATUSES
                ? "Commit statuses"
                : name().charAt(0) + key().substring(1).replace('_', ' ');
    }

    String access() {
        return access;
    }

    String use() {
        return use;
    }
}
