package dev.mangchi.app.service;

import dev.mangchi.github.App;
import org.jspecify.annotations.Nullable;

/** Who the App is. GitHub is asked when that is first needed, so that the service can start during an outage. */
final class OwnApp {
    private final App api;
    private App.@Nullable Profile profile;

    OwnApp(App api) {
        this.api = api;
    }

    App api() {
        return api;
    }

    synchronized App.Profile profile() {
        if (profile == null) {
            profile = api.profile();
        }
        return profile;
    }
}
