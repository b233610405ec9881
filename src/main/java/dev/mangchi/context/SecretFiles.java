package dev.mangchi.context;

import dev.mangchi.source.FileKinds;
import java.util.Locale;
import java.util.regex.Pattern;

/** Files whose path suggests that they hold secrets. They are never read. */
public final class SecretFiles {
    private static final Pattern NAME = Pattern.compile(String.join(
            "|",
            "\\.env.*|.*\\.env(?:\\..*)?",
            "(?:.*[._-])?(?:secrets?|credentials?|creds|passwords|api_?keys)(?:\\..*)?",
            "id_(?:rsa|dsa|ecdsa|ed25519).*",
            ".*\\.(?:pem|key|p8|p12|pfx|jks|keystore|ppk|kdbx|gpg|asc|ovpn|tfvars|tfstate)",
            "[._]netrc|\\.npmrc|\\.pypirc|\\.pgpass|\\.htpasswd|\\.dockercfg|kubeconfig",
            "local_settings\\.py|wp-config\\.php|service[_-]?account.*\\.json"));
    private static final Pattern FOLDER =
            Pattern.compile("(?:^|/)(?:\\.git|\\.ssh|\\.aws|\\.gnupg|\\.kube|\\.docker|\\.?secrets)/");

    private SecretFiles() {}

    public static boolean includes(String path) {
        String lower = path.toLowerCase(Locale.ROOT);
        return NAME.matcher(FileKinds.name(lower)).matches()
                || FOLDER.matcher(lower).find();
    }
}
