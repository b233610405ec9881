package dev.mangchi.app.web;

import static java.lang.System.Logger.Level.ERROR;

import dev.mangchi.app.service.Service;
import dev.mangchi.app.settings.AppCredentials;
import dev.mangchi.app.settings.Settings;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Starts Quarkus in front of a service that is already put together, and hands that service to the beans. */
public class WebServer implements QuarkusApplication {
    private record Served(Service service, AppCredentials credentials) {}

    private static volatile @Nullable Served served;

    /** Returns the exit status when the process is told to end. */
    public static int serve(Service service, Settings settings, AppCredentials credentials) {
        served = new Served(service, credentials);
        System.setProperty("quarkus.http.host", settings.host());
        System.setProperty("quarkus.http.port", String.valueOf(settings.port()));
        System.setProperty("quarkus.github-app.app-id", String.valueOf(credentials.appId()));
        System.setProperty(
                "quarkus.github-app.instance-endpoint", settings.github().api());
        AtomicInteger status = new AtomicInteger();
        Quarkus.run(WebServer.class, (code, failure) -> {
            if (failure != null) {
                System.getLogger(WebServer.class.getName()).log(ERROR, "The service could not start.", failure);
            }
            status.set(code);
        });
        return status.get();
    }

    /** Quarkus calls this once it listens, so the deliveries that the service asks for again can arrive. */
    @Override
    public int run(String... arguments) {
        service().start();
        Quarkus.waitForExit();
        return 0;
    }

    static Service service() {
        return served().service();
    }

    static AppCredentials credentials() {
        return served().credentials();
    }

    private static Served served() {
        return Objects.requireNonNull(served, "Only mangchi serve starts Quarkus");
    }
}
