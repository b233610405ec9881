package dev.mangchi.app.service;

import dev.mangchi.app.database.Transactions;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;

/** The tokens that each installation has used today, on all nodes together. */
final class Spending {
    private final Transactions database;
    private final Optional<Long> dailyLimit;
    private final Clock clock;

    Spending(Transactions database, Optional<Long> dailyLimit, Clock clock) {
        this.database = database;
        this.dailyLimit = dailyLimit;
        this.clock = clock;
    }

    /** Why the installation may make no model call now, if it may not. */
    Optional<String> objection(long installation) {
        return dailyLimit
                .filter(limit -> spent(installation) >= limit)
                .map(limit -> String.format(
                        Locale.ROOT,
                        "This installation has used its %,d tokens for today. Try again after 00:00 UTC,"
                                + " or ask the service's operator to raise MANGCHI_DAILY_TOKENS.",
                        limit));
    }

    void add(long installation, long tokens) {
        database.run(sql -> sql.update("""
                insert into spending values (?, ?, ?)
                on conflict (installation, day) do update set tokens = spending.tokens + excluded.tokens""", installation, today(), tokens));
    }

    private long spent(long installation) {
        return database.read(sql -> sql.number(
                        "select tokens from spending where installation = ? and day = ?", installation, today()))
                .orElse(0L);
    }

    private long today() {
        return LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC).toEpochDay();
    }
}
