package dev.mangchi.model;

import dev.mangchi.text.RefusalException;
import java.net.InetSocketAddress;
import java.net.MalformedURLException;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Where requests go, and with which key. It is a class so that no {@code toString} can show the key. */
final class Endpoint {
    private final URL url;
    private final Map<String, String> headers;
    private final Optional<Proxy> proxy;

    Endpoint(String kind, Api api, Environment environment) {
        Api.Address address = api.address();
        String base = environment.get(address.baseVariable()).orElse(address.usualBase());
        if (base.isEmpty()) {
            throw new RefusalException(
                    kind + " needs a server: set " + address.baseVariable() + ", as in http://localhost:11434/v1.");
        }
        url = resource(base, api);
        headers = api.headers(key(kind, address, environment));
        proxy = proxy(url, environment);
    }

    URL url() {
        return url;
    }

    Map<String, String> headers() {
        return headers;
    }

    /** Empty leaves the choice to the JVM's own settings. */
    Optional<Proxy> proxy() {
        return proxy;
    }

    private static String key(String kind, Api.Address address, Environment environment) {
        String variable = address.keyVariable();
        String key = environment.get(variable).orElse("");
        if (key.isEmpty() && !address.usualBase().isEmpty()) {
            throw new RefusalException(kind + " needs a key: set " + variable + ", or choose another model.");
        }
        if (!key.matches("[!-~]*+")) {
            throw new RefusalException(
                    variable + " holds a space, a line break or a character that no key has; paste the key again.");
        }
        return key;
    }

    static URL resource(String base, Api api) {
        Api.Address address = api.address();
        String example = address.usualBase().isEmpty() ? "http://localhost:11434/v1" : address.usualBase();
        URL given = parse(base)
                .filter(parsed -> parsed.getUserInfo() == null)
                .orElseThrow(() -> new RefusalException(address.baseVariable()
                        + " is not an http or https address without a password; write it like " + example + "."));
        String path = given.getPath().replaceAll("/++$", "").replaceAll(address.resource() + "$", "");
        String query = given.getQuery() == null ? "" : "?" + given.getQuery();
        return parse(given.getProtocol() + "://" + given.getAuthority() + api.root(path) + address.resource() + query)
                .orElseThrow();
    }

    private static Optional<URL> parse(String address) {
        try {
            return Optional.of(new URI(address).toURL())
                    .filter(url -> url.getProtocol().matches("https?"))
                    .filter(url -> !url.getHost().isEmpty() && url.getPort() <= 0xFFFF);
        } catch (URISyntaxException | MalformedURLException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static Optional<Proxy> proxy(URL url, Environment environment) {
        String host = url.getHost().toLowerCase(Locale.ROOT);
        String exempt = inEitherCase("NO_PROXY", environment).orElse("") + ",localhost,127.0.0.1,[::1]";
        if (Stream.of(exempt.toLowerCase(Locale.ROOT).split("[,\\s]+"))
                .map(entry -> entry.replaceFirst("^\\*?\\.", "").replaceFirst(":\\d+$", ""))
                .anyMatch(entry -> entry.equals("*") || host.equals(entry) || host.endsWith("." + entry))) {
            return Optional.empty();
        }
        String variable = url.getProtocol().toUpperCase(Locale.ROOT) + "_PROXY";
        return inEitherCase(variable, environment).map(value -> {
            URL proxy = parse(value.contains("://") ? value : "http://" + value)
                    .orElseThrow(() -> new RefusalException(
                            variable + " is not an http address; write it like http://proxy.example.com:3128."));
            int port = proxy.getPort() < 0 ? proxy.getDefaultPort() : proxy.getPort();
            return new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(proxy.getHost(), port));
        });
    }

    private static Optional<String> inEitherCase(String variable, Environment environment) {
        return environment.get(variable.toLowerCase(Locale.ROOT)).or(() -> environment.get(variable));
    }
}
