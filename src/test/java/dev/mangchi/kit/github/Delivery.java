package dev.mangchi.kit.github;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** One event: what a webhook carries, and what a workflow finds at {@code GITHUB_EVENT_PATH}. */
public final class Delivery {
    private final String guid = UUID.randomUUID().toString();
    private final String event;
    private final ObjectNode facts;
    final boolean subscribed;
    final List<Attempt> attempts = new CopyOnWriteArrayList<>();
    private JsonNode payload;

    Delivery(String event, ObjectNode facts, boolean subscribed) {
        this.event = event;
        this.facts = facts;
        this.subscribed = subscribed;
    }

    public String guid() {
        return guid;
    }

    public String event() {
        return event;
    }

    public synchronized JsonNode payload() {
        if (payload == null) {
            payload = Examples.under(event, facts);
        }
        return payload;
    }

    public byte[] body() {
        return payload().toString().getBytes(StandardCharsets.UTF_8);
    }

    /** The value of {@code X-Hub-Signature-256}. */
    public String signature(String secret) {
        return Io.get(() -> {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(secret.getBytes(StandardCharsets.UTF_8), "HmacSHA256"));
            return "sha256=" + HexFormat.of().formatHex(mac.doFinal(body()));
        });
    }

    public List<Attempt> attempts() {
        return List.copyOf(attempts);
    }

    /** The HTTP status of the latest attempt; 0 if nobody answered. */
    public int status() {
        return attempts.isEmpty() ? 0 : attempts.get(attempts.size() - 1).status();
    }
}
