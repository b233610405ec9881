package dev.mangchi.app.web;

import dev.mangchi.app.pages.Page;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;

/** Tells whoever opens the service's address what it is. */
@Singleton
class FrontPage {
    void show(@Observes Router router) {
        router.get("/").handler(context -> {
            Page.HEADERS.forEach(context.response()::putHeader);
            context.response().end(Page.render("front", Map.of()));
        });
    }
}
