package dev.mangchi.github;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxiesTest {
    @ParameterizedTest
    @CsvSource({
        "https://api.github.com, HTTP",
        "https://ghe.corp.example, DIRECT",
        "https://notcorp.example, HTTP",
        "https://localhost:8443, DIRECT",
        "http://api.github.com, DIRECT"
    })
    void choosesAProxyAsCurlDoes(URI target, String route) {
        Proxies proxies = Proxies.read(Map.of("https_proxy", "http://proxy.example:3128/", "NO_PROXY", ".corp.example"))
                .orElseThrow();

        assertThat(proxies.select(target).get(0).type()).hasToString(route);
    }

    @Test
    void refusesAProxyPasswordWithoutShowingIt() {
        assertThatThrownBy(() -> Proxies.read(Map.of("HTTPS_PROXY", "http://me:hunter2@proxy.example:3128")))
                .hasMessageStartingWith("HTTPS_PROXY")
                .hasMessageNotContaining("hunter2");
    }
}
