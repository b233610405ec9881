package dev.mangchi.kit.github;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.Signature;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Issues tokens, and tells whose a token is. */
public final class Tokens {
    private final FakeGitHub github;
    private final Map<String, Token> issued = new ConcurrentHashMap<>();
    private final Set<String> revoked = ConcurrentHashMap.newKeySet();
    volatile Duration lifetime = Duration.ofHours(1);

    Tokens(FakeGitHub github) {
        this.github = github;
    }

    /** A workflow's {@code GITHUB_TOKEN}, with permissions such as {@code contents:write}. It starts no CI. */
    public String actions(Repo repo, String... permissions) {
        Map<String, String> held = new HashMap<>();
        for (String permission : permissions) {
            String[] parts = permission.split(": *", 2);
            held.put(parts[0].replace('-', '_'), parts[1]);
        }
        if (held.containsKey("workflows")) {
            throw new IllegalArgumentException("GITHUB_TOKEN cannot be given the workflows permission");
        }
        return issue(new Token(
                Token.Kind.ACTIONS,
                FakeGitHub.ACTIONS_BOT,
                null,
                held,
                repo::equals,
                github.now().plus(Duration.ofHours(6))));
    }

    /** A personal access token. */
    public String user(String login) {
        return issue(Token.user(login));
    }

    /** How long installation tokens last from now on. */
    public void lifetime(Duration lifetime) {
        this.lifetime = lifetime;
    }

    /** Every installation token issued so far gives 401 from now on. */
    public void expireAll() {
        issued.forEach((text, token) -> {
            if (token.kind() == Token.Kind.INSTALLATION) {
                revoke(text);
            }
        });
    }

    public void revoke(String token) {
        revoked.add(token);
    }

    /** Every token issued, to look for leaks. */
    public List<String> issued() {
        return List.copyOf(issued.keySet());
    }

    String issue(Token token) {
        String random = UUID.randomUUID().toString().replace("-", "");
        String text = token.kind() == Token.Kind.USER
                ? "ghp_" + random + "0000"
                : "ghs_" + App.ID + "_eyJ" + random + "." + (random + "-_").repeat(12) + "." + random;
        issued.put(text, token);
        return text;
    }

    Token authenticate(String text) {
        if (text.isEmpty()) {
            return Token.of(Token.Kind.ANONYMOUS, "");
        }
        if (text.startsWith("ey")) {
            verify(text.split("\\.", -1));
            return Token.of(Token.Kind.APP, github.app().botLogin());
        }
        Token token = issued.get(text);
        if (token == null || revoked.contains(text) || !token.expires().isAfter(github.now())) {
            throw new ApiError(401, "Bad credentials");
        }
        if (token.installation() != null) {
            token.installation().requireActive();
        }
        return token;
    }

    private void verify(String[] jwt) {
        if (jwt.length != 3
                || !signedByTheApp(jwt)
                || !decode(jwt[0]).path("alg").asText().equals("RS256")) {
            throw new ApiError(401, "A JSON web token could not be decoded");
        }
        JsonNode claims = decode(jwt[1]);
        if (!List.of(String.valueOf(App.ID), App.CLIENT_ID)
                .contains(claims.path("iss").asText())) {
            throw new ApiError(404, "Integration not found");
        }
        Instant now = github.now();
        long expiry = claims.path("exp").asLong();
        if (expiry <= now.getEpochSecond()) {
            throw new ApiError(
                    401,
                    "'Expiration time' claim ('exp') must be a numeric value representing the future time at which the assertion expires");
        } else if (expiry > now.getEpochSecond() + 600) {
            throw new ApiError(401, "'Expiration time' claim ('exp') is too far in the future");
        } else if (!claims.path("iat").isIntegralNumber() || claims.get("iat").asLong() > now.getEpochSecond()) {
            throw new ApiError(401, "'Issued at' claim ('iat') must be an Integer representing a time in the past");
        }
    }

    private static boolean signedByTheApp(String[] jwt) {
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initVerify(AppKey.PAIR.getPublic());
            signature.update((jwt[0] + "." + jwt[1]).getBytes(StandardCharsets.US_ASCII));
            return signature.verify(Base64.getUrlDecoder().decode(jwt[2]));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            return false;
        }
    }

    private static JsonNode decode(String part) {
        return Io.get(() -> Json.MAPPER.readTree(Base64.getUrlDecoder().decode(part)));
    }
}
