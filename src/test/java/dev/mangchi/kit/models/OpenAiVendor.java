package dev.mangchi.kit.models;

import java.util.Map;

/** What OpenAI's two APIs share: keys and errors. */
abstract class OpenAiVendor implements Vendor {
    static void checkKey(Asked asked, String key) {
        String given = asked.headers().getOrDefault("authorization", "");
        if (!given.equals("Bearer " + key)) {
            throw new Rejection(401, "Incorrect API key provided: " + given);
        }
    }

    @Override
    public Fault.Status error(int status, String message) {
        String code =
                switch (status) {
                    case 401 -> "invalid_api_key";
                    case 404 -> "model_not_found";
                    case 429 -> "rate_limit_exceeded";
                    default -> "";
                };
        return error(status, status >= 500 ? "server_error" : "invalid_request_error", code, message);
    }

    private static Fault.Status error(int status, String type, String code, String message) {
        return new Fault.Status(
                status, Map.of(), Wire.json(Map.of("error", Map.of("type", type, "code", code, "message", message))));
    }

    @Override
    public Fault.Status noCredit() {
        return error(429, "insufficient_quota", "credit_balance_exhausted", "You exceeded your current quota.");
    }
}
