package dev.mangchi.source;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a path says about a file. */
public final class FileKinds {
    private static final Set<String> PROSE_EXTENSIONS = Set.of(
            "md", "markdown", "mdown", "mkd", "mdx", "txt", "text", "rst", "adoc", "asciidoc", "org", "rtf", "rdoc");
    private static final Set<String> PROSE_NAMES = Set.of(
            "readme", "license", "licence", "copying", "notice", "authors", "changelog", "changes", "contributing");
    private static final Set<String> TEST_FOLDERS =
            Set.of("test", "tests", "__tests__", "spec", "specs", "testdata", "e2e");
    private static final Pattern TEST_STEM = Pattern.compile(
            "(?i:(?:test|tests|conftest)|test[_-].+|.+[._-](?:test|tests|spec|unittest))|Test[A-Z].*|.*[a-z0-9](?:Tests?|Spec|IT)");
    private static final Pattern WORD_BREAK =
            Pattern.compile("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])");
    private static final Pattern SECURITY_WORD = Pattern.compile(
            ".*(?:auth(?!ors?$|ed$|ing$|ship$)|crypt|passw|passphrase|secret|permission|credential|secur|cipher"
                    + "|login|signin|sanitiz|privileg|keystore|keychain|keyring|apikey|token(?!i[sz])).*"
                    + "|acls?|rbac|jwt|jwks?|sso|saml|oidc|tls|ssl|ssh|csrf|xsrf|xss|cors|hmac|t?otp|mfa|certs?"
                    + "|certificates?|sessions?|vault|signatures?|signing|sudo");

    private FileKinds() {}

    /** Program source, as opposed to prose, data, lock files and media. */
    public static boolean isCode(String path) {
        return Language.of(path).isCode() && !name(path).contains(".min.");
    }

    public static boolean isTest(String path) {
        List<String> parts = List.of(path.toLowerCase(Locale.ROOT).split("/", -1));
        return TEST_STEM.matcher(stem(path)).matches()
                || parts.subList(0, parts.size() - 1).stream()
                        .anyMatch(folder -> TEST_FOLDERS.contains(folder) || folder.endsWith(".tests"));
    }

    /** auth, crypto, password, token, secret, permission and the like. */
    public static boolean suggestsSecurity(String path) {
        return WORD_BREAK
                .splitAsStream(path)
                .anyMatch(word ->
                        SECURITY_WORD.matcher(word.toLowerCase(Locale.ROOT)).matches());
    }

    /** The last part of the path. */
    public static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** The name without its extension. */
    public static String stem(String path) {
        String name = name(path);
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }

    /** In lower case and without the dot; empty for {@code Makefile} and {@code .bashrc}. */
    public static String extension(String path) {
        String name = name(path);
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
    }

    static boolean isProse(String path) {
        return !isCode(path)
                && (PROSE_EXTENSIONS.contains(extension(path))
                        || PROSE_NAMES.contains(name(path).toLowerCase(Locale.ROOT)));
    }
}
