package usersauth.aws;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import usersauth.dynamo.Table;
import usersauth.net.Transport;
import usersauth.support.Failure;

/** The released calls that bypass the SDK's clients. */
@SuppressWarnings("deprecation")
class AwsTest {
    private static final String NOA = "{\"name\":\"נועה\"}";
    /** By Python's zlib. */
    private static final String CHECKSUM = "2513131936";

    @ParameterizedTest
    @CsvSource({
        "whole, נועה",
        "unchecked, נועה",
        "cut cut whole, נועה",
        "damaged throttled whole, נועה",
        "cut cut cut, table: no answer",
        "damaged damaged damaged, table: no answer",
        "throttled throttled throttled, table: ThrottlingException",
        "denied, table: AccessDeniedException"
    })
    void aReadIsTriedThreeTimesAtMost(String answers, String outcome) throws IOException {
        Queue<String> left = new ConcurrentLinkedQueue<>(List.of((answers + " whole").split(" ", -1)));
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> answer(exchange, left.remove()));
        server.start();
        try (Transport transport = new Transport()) {
            URI endpoint = URI.create("http://127.0.0.1:" + server.getAddress().getPort());

            assertThat(read(Aws.local(transport, "eu-central-1", endpoint, "test")))
                    .isEqualTo(outcome);
            assertThat(left).containsExactly("whole");
        } finally {
            server.stop(0);
        }
    }

    private static String read(Aws aws) {
        try {
            return aws.read(Table.SERVICE, "GetItem", Map.of(), "table").text("name");
        } catch (Failure failure) {
            return failure.reason();
        }
    }

    private static void answer(HttpExchange exchange, String kind) throws IOException {
        try (exchange) {
            exchange.getRequestBody().readAllBytes();
            if (kind.equals("whole") || kind.equals("damaged")) {
                exchange.getResponseHeaders().add("x-amz-crc32", CHECKSUM);
            }
            switch (kind) {
                case "cut" -> {}
                case "damaged" -> send(exchange, 200, NOA.replace('ה', 'ם'));
                case "throttled" -> send(exchange, 400, "{\"__type\":\"aws#ThrottlingException\"}");
                case "denied" -> send(exchange, 400, "{\"__type\":\"aws#AccessDeniedException\"}");
                default -> send(exchange, 200, NOA);
            }
        }
    }

    private static void send(HttpExchange exchange, int status, String body) throws IOException {
        byte[] bytes = body.getBytes(UTF_8);
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
    }
}
