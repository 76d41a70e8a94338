package usersauth.tools.resilience;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import usersauth.net.Transport;
import usersauth.support.Backoff;
import usersauth.tools.support.Exchange;

class TransportIT {
    private record Heard(String line, Map<String, String> headers, String body) {}

    private final HttpServer server = Exchange.server(0);
    private final Transport transport = new Transport();
    private final List<Heard> heard = new CopyOnWriteArrayList<>();

    @AfterEach
    void close() {
        transport.close();
        server.stop(0);
    }

    @ParameterizedTest
    @CsvSource({"POST, /, '{\"name\":\"נועה\"}'", "PATCH, /a?query=a%2Bb%40c, {}", "DELETE, /a,", "GET, /keys,"})
    void aRequestArrivesAsItWasGiven(SdkHttpMethod method, String path, String body) throws IOException {
        serve(exchange -> exchange.json(200, Map.of()));

        transport.send(request(path).method(method).build(), body);

        assertThat(heard).singleElement().satisfies(call -> {
            assertThat(call.line()).isEqualTo(method + " " + (path.contains("?") ? path : path + "?"));
            assertThat(call.body()).isEqualTo(body == null ? "" : body);
            assertThat(call.headers()).doesNotContainKeys("transfer-encoding", "expect", "upgrade");
        });
    }

    @Test
    void aRedirectIsNotFollowed() throws IOException {
        serve(exchange -> {
            exchange.addHeader("Location", "/elsewhere");
            exchange.json(302, Map.of());
        });

        assertThat(transport.send(request("/").build(), null).status()).isEqualTo(302);
        assertThat(heard).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"1, 100, timed out", "1000000, 0, too large"})
    void anAnswerThatNeverEndsIsCutOff(int bytesAtATime, int pauseMillis, String message) {
        server.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (true) {
                exchange.getResponseBody().write(new byte[bytesAtATime]);
                exchange.getResponseBody().flush();
                Backoff.sleep(Duration.ofMillis(pauseMillis));
            }
        });
        server.start();

        assertThatThrownBy(() -> transport.send(request("/").build(), null)).hasMessageContaining(message);
    }

    private SdkHttpRequest.Builder request(String path) {
        return SdkHttpRequest.builder().method(SdkHttpMethod.GET).uri(URI.create(Exchange.urlOf(server) + path));
    }

    private void serve(Consumer<Exchange> answer) {
        server.createContext("/", Exchange.handler(exchange -> {
            heard.add(new Heard(
                    exchange.method() + " " + exchange.path() + "?" + exchange.rawQuery(),
                    exchange.headers(),
                    new String(exchange.body(), UTF_8)));
            answer.accept(exchange);
        }));
        server.start();
    }
}
