package dev.mangchi.github;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.mangchi.text.RefusalException;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.time.Clock;
import java.util.Base64;

/** The short-lived token with which an App proves who it is. */
record AppJwt(long appId, PrivateKey key, Clock clock) implements Credentials {
    private static final int CLOCK_DRIFT_SECONDS = 60;
    private static final int LIFE_SECONDS = 480;

    @Override
    public String token() {
        long now = clock.instant().getEpochSecond();
        var header = Json.object().put("alg", "RS256").put("typ", "JWT");
        var claims = Json.object()
                .put("iss", Long.toString(appId))
                .put("iat", now - CLOCK_DRIFT_SECONDS)
                .put("exp", now + LIFE_SECONDS);
        String signed = encode(header.toString().getBytes(US_ASCII)) + "."
                + encode(claims.toString().getBytes(US_ASCII));
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(key);
            signature.update(signed.getBytes(US_ASCII));
            return signed + "." + encode(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new RefusalException(
                    "The App's private key is not an RSA key. Use the .pem file that GitHub gave you.", e);
        }
    }

    @Override
    public String toString() {
        return "App " + appId;
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
