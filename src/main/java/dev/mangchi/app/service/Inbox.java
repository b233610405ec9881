package dev.mangchi.app.service;

import dev.mangchi.app.database.Database;
import dev.mangchi.app.database.Sql;
import dev.mangchi.app.database.Transactions;
import dev.mangchi.app.service.Listener.Reaction;
import java.time.Clock;
import java.util.List;

/** Stores what a delivery asks for, once however often it comes. */
final class Inbox {
    /** What became of a delivery. */
    enum Receipt {
        STORED,
        DUPLICATE,
        IGNORED
    }

    private final Transactions database;
    private final List<Listener> listeners;
    private final Clock clock;

    Inbox(Database database, List<Listener> listeners, Clock clock) {
        this.database = database.urgent();
        this.listeners = listeners;
        this.clock = clock;
    }

    /** Returns once it is on disk. */
    Receipt accept(Delivery delivery) {
        List<Reaction> reactions = listeners.stream()
                .flatMap(listener -> listener.hear(delivery).stream())
                .toList();
        if (reactions.isEmpty()) {
            return Receipt.IGNORED;
        }
        return database.call(sql -> {
            Receipt receipt = Receipt.DUPLICATE;
            for (Reaction reaction : reactions) {
                if (reaction.key().map(key -> isNew(sql, key)).orElse(true)) {
                    reaction.store().accept(sql);
                    receipt = Receipt.STORED;
                }
            }
            return receipt;
        });
    }

    private boolean isNew(Sql sql, String key) {
        return sql.update("insert into seen values (?, ?) on conflict do nothing", key, clock.instant()) == 1;
    }
}
