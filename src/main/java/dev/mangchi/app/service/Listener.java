package dev.mangchi.app.service;

import dev.mangchi.app.database.Sql;
import java.util.Optional;
import java.util.function.Consumer;

/** Decides what a delivery asks for. It runs before the delivery is acknowledged, so it does no I/O. */
@FunctionalInterface
interface Listener {
    /**
     * What to store.
     *
     * @param key what has been stored under this key is not stored again; empty if repeating it does no harm
     */
    record Reaction(Optional<String> key, Consumer<Sql> store) {}

    Optional<Reaction> hear(Delivery delivery);
}
