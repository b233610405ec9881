package dev.mangchi.app.web;

import static java.lang.System.Logger.Level.ERROR;

import dev.mangchi.app.service.Delivery;
import io.quarkiverse.githubapp.GitHubEvent;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Receives GitHub's deliveries through quarkus-github-app, which checks their signatures. */
@Singleton
class Webhook {
    private static final System.Logger LOG = System.getLogger(Webhook.class.getName());
    private static final long LARGEST_PAYLOAD = 25L << 20;

    /** Runs ahead of the extension's route, whose own body handler stops at 10 MB. */
    void admit(@Observes Router router) {
        router.post("/webhook").order(-2).handler(Webhook::requireSignature);
        router.post("/webhook").order(-1).handler(BodyHandler.create(false).setBodyLimit(LARGEST_PAYLOAD));
    }

    private static void requireSignature(RoutingContext context) {
        String signature = context.request().getHeader("X-Hub-Signature-256");
        if (signature != null && signature.matches("sha256=\\p{XDigit}{64}")) {
            context.next();
        } else {
            context.response().setStatusCode(400).end("Missing signature. Give the App a webhook secret.");
        }
    }

    /**
     * The extension fires this CDI event and only then answers, with 500 if it throws. Its listener annotations would
     * not do: they run after the 200, and a kill would lose the command.
     */
    void store(@Observes GitHubEvent event) {
        try {
            WebServer.service()
                    .accept(new Delivery(event.getDeliveryId(), String.valueOf(event.getEvent()), event.getPayload()));
        } catch (RuntimeException e) {
            LOG.log(ERROR, "Could not store delivery " + event.getDeliveryId() + "; it will be asked for again.", e);
            throw e;
        }
    }
}
