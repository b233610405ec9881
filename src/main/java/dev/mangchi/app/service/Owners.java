package dev.mangchi.app.service;

import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;

/** Whose repositories the operator pays for. Anyone can install a public App. */
final class Owners {
    private final Set<String> allowed;
    private final Supplier<String> appOwner;

    Owners(Set<String> allowed, Supplier<String> appOwner) {
        this.allowed = allowed;
        this.appOwner = appOwner;
    }

    /** The repository is {@code owner/name}. With no allow-list this may have to ask GitHub who owns the App. */
    boolean serves(String repository) {
        String owner = repository.split("/", 2)[0].toLowerCase(Locale.ROOT);
        return allowed.isEmpty()
                ? owner.equalsIgnoreCase(appOwner.get())
                : allowed.contains("*") || allowed.contains(owner);
    }
}
