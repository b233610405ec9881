package dev.mangchi.app.web;

import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Tells a load balancer whether the service is ready, and the service when the process must end. */
@Singleton
@Readiness
class Lifecycle implements HealthCheck {
    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("queue")
                .status(WebServer.service().isReady())
                .build();
    }

    /** HTTP is still up, so deliveries are stored for as long as the running jobs take to pause. */
    void pause(@Observes ShutdownDelayInitiatedEvent event) {
        WebServer.service().stop();
    }

    void close(@Observes ShutdownEvent event) {
        WebServer.service().close();
    }
}
