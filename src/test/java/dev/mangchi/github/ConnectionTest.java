package dev.mangchi.github;

import static dev.mangchi.github.LocalServer.reply;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mangchi.text.RefusalException;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class ConnectionTest {
    private static final String TOKEN = "made-up-token";
    private final List<String> seen = new CopyOnWriteArrayList<>();

    @Test
    void aTokenFollowsARedirectOnlyOnItsOwnHostAndAWriteNeverLeavesIt() throws IOException {
        try (var other = new LocalServer(exchange -> {
                    seen.add("other " + exchange.getRequestHeaders().getFirst("Authorization"));
                    reply(exchange, 200, "log");
                });
                var home = new LocalServer(exchange -> {
                    seen.add("home " + exchange.getRequestHeaders().getFirst("Authorization"));
                    boolean first = exchange.getRequestURI().getPath().equals("/");
                    exchange.getResponseHeaders().set("Location", first ? "/moved" : other.uri() + "/log");
                    reply(exchange, 307, "");
                })) {
            assertThat(send(home, "GET", SizeLimit.first(10)).text()).isEqualTo("log");
            assertThat(seen).containsExactly("home Bearer " + TOKEN, "home Bearer " + TOKEN, "other null");

            assertThatThrownBy(() -> send(home, "POST", SizeLimit.first(10))).isInstanceOf(RejectedException.class);
            assertThat(seen).containsOnlyOnce("other null");
        }
    }

    @Test
    void aNextPageOnAnotherHostGetsNoToken() throws IOException {
        try (var other = new LocalServer(exchange -> {
                    seen.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
                    reply(exchange, 200, "[2]");
                });
                var home = new LocalServer(exchange -> {
                    exchange.getResponseHeaders().set("Link", "<" + other.uri() + "/2>; rel=\"next\"");
                    reply(exchange, 200, "[1]");
                })) {
            assertThat(api(home).list("/x").map(Object::toString).toList()).containsExactly("1", "2");
            assertThat(seen).containsExactly("null");
        }
    }

    @Test
    void anErrorThatEchoesTheTokenIsQuotedWithoutIt() throws IOException {
        String error = "{\"message\":\"bad " + TOKEN + "\\n::error::x\",\"errors\":[\"one\",{\"message\":\"two\"}]}";
        try (var home = new LocalServer(exchange -> reply(exchange, 422, error))) {
            assertThatThrownBy(() -> api(home).get("/x"))
                    .hasMessage("GitHub refused GET /x (HTTP 422): bad *** ::error::x; one; two");
        }
    }

    @Test
    void aBodyThatStallsTimesOut() throws IOException {
        try (var home = new LocalServer(exchange -> exchange.sendResponseHeaders(200, 100))) {
            var call = new Connection.Call(
                    "GET", home.uri(), Map.of(), new byte[0], Duration.ofMillis(300), SizeLimit.first(1000));
            assertThatThrownBy(() -> connection(home.uri(), TOKEN).send(call)).isInstanceOf(TryLaterException.class);
        }
    }

    @Test
    void aLongBodyIsKeptWithinItsLimit() throws IOException {
        byte[] body = ("start" + "-".repeat(3_000_000) + "end").getBytes(UTF_8);
        try (var home = new LocalServer(exchange -> reply(exchange, 200, body))) {
            assertThat(send(home, "GET", SizeLimit.last(4)).text()).isEqualTo("-end");
            Answer start = send(home, "GET", SizeLimit.first(6));
            assertThat(start.text()).isEqualTo("start-");
            assertThat(start.cut()).isTrue();
        }
    }

    @Test
    void aProxysPageIsNotTakenForAnAnswer() throws IOException {
        try (var home = new LocalServer(exchange -> reply(exchange, 200, "<html>Sign in</html>"))) {
            assertThatThrownBy(() -> api(home).get("/x"))
                    .isInstanceOf(TryLaterException.class)
                    .hasMessageContaining("not JSON");
        }
    }

    @Test
    void aBadAddressOrTokenIsRefusedWithoutQuotingTheToken() throws IOException {
        assertThatThrownBy(() -> connection(URI.create("github.example"), TOKEN))
                .hasMessageContaining("HTTPS URL");
        try (var home = new LocalServer(exchange -> reply(exchange, 200, "{}"))) {
            assertThatThrownBy(() -> new Api(
                                    connection(home.uri(), "sec\nret"),
                                    home.uri().toString(),
                                    "")
                            .get("/x"))
                    .isInstanceOf(RefusalException.class)
                    .hasMessageNotContaining("ret");
        }
    }

    private static Api api(LocalServer home) {
        return new Api(connection(home.uri(), TOKEN), home.uri().toString(), "");
    }

    private static Answer send(LocalServer home, String method, SizeLimit limit) {
        return connection(home.uri(), TOKEN)
                .send(new Connection.Call(method, home.uri(), Map.of(), new byte[0], Duration.ofMinutes(1), limit));
    }

    private static Connection connection(URI home, String token) {
        return new Connection(home, Connection.Scheme.API, () -> token, Clock.systemUTC());
    }
}
