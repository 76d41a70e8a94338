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
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;
import software.amazon.awssdk.http.apache5.ProxyConfiguration;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4HttpSigner;
import software.amazon.awssdk.identity.spi.AwsCredentialsIdentity;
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

    /** The emulator checks no signature, so the SDK's own HTTP client is the witness of what AWS must receive. */
    @ParameterizedTest
    @CsvSource({"POST, /, '{\"name\":\"נועה\"}'", "PATCH, /a%20b?query=a%2Bb%40c, {}", "GET, /keys,"})
    void aSignedRequestArrivesAsTheSdksOwnClientSendsIt(SdkHttpMethod method, String path, String body)
            throws IOException {
        serve(exchange -> exchange.json(200, Map.of()));
        ContentStreamProvider payload = body == null ? null : ContentStreamProvider.fromUtf8String(body);
        SdkHttpRequest.Builder head = request(path).method(method).putHeader("User-Agent", "test");
        if (body != null) {
            head.putHeader("Content-Type", "application/x-amz-json-1.0")
                    .putHeader("Content-Length", Integer.toString(body.getBytes(UTF_8).length));
        }
        SdkHttpRequest signed = AwsV4HttpSigner.create()
                .sign(sign -> sign.identity(AwsCredentialsIdentity.create("local", "local"))
                        .request(head.build())
                        .payload(payload)
                        .putProperty(AwsV4HttpSigner.SERVICE_SIGNING_NAME, "dynamodb")
                        .putProperty(AwsV4HttpSigner.REGION_NAME, "eu-central-1"))
                .request();
        HttpExecuteRequest call = HttpExecuteRequest.builder()
                .request(signed)
                .contentStreamProvider(payload)
                .build();

        try (SdkHttpClient sdks = Apache5HttpClient.builder()
                .expectContinueEnabled(false)
                .proxyConfiguration(ProxyConfiguration.builder()
                        .useEnvironmentVariableValues(false)
                        .build())
                .build()) {
            sdks.prepareRequest(call).call();
        }
        transport.prepareRequest(call).call();

        assertThat(heard.get(1)).isEqualTo(heard.get(0));
        assertThat(heard.get(1).headers()).containsKeys("authorization", "host", "x-amz-date");
    }

    @Test
    void aRedirectIsNotFollowedAndACookieIsNotKept() throws IOException {
        serve(exchange -> {
            exchange.addHeader("Location", "/elsewhere");
            exchange.addHeader("Set-Cookie", "a=b");
            exchange.json(302, Map.of());
        });

        for (int i = 0; i < 2; i++) {
            assertThat(transport.send(request("/").build(), null).status()).isEqualTo(302);
        }

        assertThat(heard).hasSize(2).noneMatch(call -> call.headers().containsKey("cookie"));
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
