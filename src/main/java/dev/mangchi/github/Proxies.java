package dev.mangchi.github;

import dev.mangchi.text.RefusalException;
import dev.mangchi.text.Variables;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code HTTPS_PROXY}, {@code HTTP_PROXY} and {@code NO_PROXY}, which Java ignores. Loopback is never proxied. */
public final class Proxies extends ProxySelector {
    private static final Pattern ADDRESS = Pattern.compile(
            "(?:https?://)?(?<login>.*@)?(?<host>[\\w.-]+|\\[[\\p{XDigit}:]+])(?::(?<port>\\d{1,5}))?/?");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127\\.[\\d.]+|\\[::1]");

    private final Map<String, Proxy> byScheme;
    private final List<String> direct;

    private Proxies(Map<String, Proxy> byScheme, List<String> direct) {
        this.byScheme = byScheme;
        this.direct = direct;
    }

    /** For the whole process, and before its first call of GitHub. */
    public static void install(Map<String, String> environment) {
        read(environment).ifPresent(ProxySelector::setDefault);
    }

    /** Empty when no proxy is set. */
    static Optional<Proxies> read(Map<String, String> environment) {
        Variables variables = new Variables(environment);
        Map<String, Proxy> byScheme = new HashMap<>();
        for (String scheme : List.of("http", "https")) {
            String name = scheme.toUpperCase(Locale.ROOT) + "_PROXY";
            inEitherCase(variables, name).ifPresent(address -> byScheme.put(scheme, proxy(name, address)));
        }
        List<String> direct = Arrays.stream(
                        inEitherCase(variables, "NO_PROXY").orElse("").split("[,\\s]+"))
                .map(entry -> entry.toLowerCase(Locale.ROOT).replaceAll("^\\*?\\.|:\\d+$", ""))
                .filter(entry -> !entry.isEmpty())
                .toList();
        return byScheme.isEmpty() ? Optional.empty() : Optional.of(new Proxies(byScheme, direct));
    }

    private static Optional<String> inEitherCase(Variables variables, String name) {
        return variables.text(name).or(() -> variables.text(name.toLowerCase(Locale.ROOT)));
    }

    private static Proxy proxy(String name, String address) {
        Matcher parts = ADDRESS.matcher(address);
        int port = parts.matches() && parts.group("port") != null ? Integer.parseInt(parts.group("port")) : 80;
        if (!parts.matches() || parts.group("login") != null || port > 65_535) {
            throw new RefusalException(
                    name + " must be http://HOST:PORT, with no user or password; change or unset it.");
        }
        return new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(parts.group("host"), port));
    }

    @Override
    public List<Proxy> select(URI uri) {
        String host = String.valueOf(uri.getHost()).toLowerCase(Locale.ROOT);
        boolean exempt = LOOPBACK.matcher(host).matches()
                || direct.stream().anyMatch(name -> name.equals("*") || ("." + host).endsWith("." + name));
        return List.of(exempt ? Proxy.NO_PROXY : byScheme.getOrDefault(uri.getScheme(), Proxy.NO_PROXY));
    }

    @Override
    public void connectFailed(URI uri, SocketAddress proxy, IOException failure) {
        // The caller reports it, and there is no other proxy to try.
    }
}
