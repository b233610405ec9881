package dev.mangchi.kit.github;

import java.nio.charset.StandardCharsets;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;

/** The App's key: made on first use, once per JVM. */
final class AppKey {
    static final KeyPair PAIR = Io.get(() -> {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(2048);
        return generator.generateKeyPair();
    });

    private static final int PKCS8_HEADER_BYTES = 26;

    private AppKey() {}

    /** In PKCS#1, the form that GitHub issues. */
    static String pem() {
        byte[] pkcs8 = PAIR.getPrivate().getEncoded();
        String label = "RSA PRIVATE KEY-----\n";
        return "-----BEGIN " + label
                + Base64.getMimeEncoder(64, new byte[] {'\n'})
                        .encodeToString(Arrays.copyOfRange(pkcs8, PKCS8_HEADER_BYTES, pkcs8.length))
                + "\n-----END " + label;
    }

    static String jwt(Instant issued, Instant expires) {
        String content = encode(
                        Json.obj("alg", "RS256", "typ", "JWT").toString().getBytes(StandardCharsets.UTF_8)) + "."
                + encode(Json.obj("iss", App.ID, "iat", issued.getEpochSecond(), "exp", expires.getEpochSecond())
                        .toString()
                        .getBytes(StandardCharsets.UTF_8));
        return Io.get(() -> {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(PAIR.getPrivate());
            signature.update(content.getBytes(StandardCharsets.US_ASCII));
            return content + "." + encode(signature.sign());
        });
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
