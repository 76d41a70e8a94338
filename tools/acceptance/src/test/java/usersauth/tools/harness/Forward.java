package usersauth.tools.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.http.HttpResponse;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Loopback;

/** Answers a request with what another local server makes of it. */
public final class Forward {
    static final Set<String> HOP_HEADERS =
            Set.of("host", "connection", "content-length", "expect", "date", "transfer-encoding", "accept-encoding");

    private Forward() {}

    /** The names of the answer's headers to drop are in lower case. */
    public static void to(String url, Exchange exchange, String... dropped) {
        Map<String, String> headers = exchange.headers();
        headers.keySet().removeAll(HOP_HEADERS);
        HttpResponse<String> answer = Loopback.send(exchange.method(), url, headers, exchange.body());
        answer.headers().map().forEach((name, values) -> {
            String lowerCase = name.toLowerCase(Locale.ROOT);
            if (!HOP_HEADERS.contains(lowerCase) && !Set.of(dropped).contains(lowerCase)) {
                values.forEach(value -> exchange.addHeader(name, value));
            }
        });
        exchange.reply(answer.statusCode(), answer.body().getBytes(UTF_8));
    }
}
