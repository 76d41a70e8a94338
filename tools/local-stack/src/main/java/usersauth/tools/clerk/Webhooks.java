package usersauth.tools.clerk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import usersauth.priming.WebhookSigner;
import usersauth.support.Json;
import usersauth.tools.support.Loopback;
import usersauth.tools.support.Stop;

/** Signs and delivers webhooks as Svix does, retrying over seconds rather than hours. */
final class Webhooks {
    private static final int MAX_ATTEMPTS = 8;

    private final String url;
    private final String secret;
    private final ScheduledExecutorService timer;
    private volatile boolean echoing = true;
    private volatile Map<String, Object> last = Map.of();

    Webhooks(String url, String secret, ScheduledExecutorService timer) {
        this.url = url;
        this.secret = secret;
        this.timer = timer;
    }

    /** Returns once the first attempt is over, so that whoever signs up can use the account straight away. */
    void send(String type, Map<String, Object> data) {
        Map<String, Object> envelope = Json.object(
                "type",
                type,
                "object",
                "event",
                "timestamp",
                System.currentTimeMillis(),
                "instance_id",
                "ins_local",
                "data",
                data);
        deliver(StandInState.newId("msg"), Json.write(envelope), 1);
    }

    /** The webhook that follows a Backend API call, after that call has been answered. */
    void echo(String type, Map<String, Object> data) {
        if (echoing) {
            timer.execute(() -> send(type, data));
        }
    }

    /** The headers and body of the latest delivery, for replaying it by hand. */
    Map<String, Object> last() {
        return last;
    }

    Map<String, Object> setEchoing(boolean on) {
        echoing = on;
        return Map.of("echo", on);
    }

    Map<String, String> headers(String messageId, String body) {
        try {
            return WebhookSigner.headers(secret, messageId, body);
        } catch (IllegalArgumentException e) {
            throw new Stop("CLERK_WEBHOOK_SECRET is not a signing secret (whsec_ and then base64)");
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A delivery that cannot be made is lost, as it can be with Svix.
    private void deliver(String messageId, String body, int attempt) {
        Map<String, String> headers = new HashMap<>(headers(messageId, body));
        headers.put("Content-Type", "application/json");
        last = Map.of("headers", headers, "body", body);
        int status = Loopback.send("POST", url, headers, body.getBytes(UTF_8)).statusCode();
        if (status / 100 != 2 && attempt < MAX_ATTEMPTS) {
            timer.schedule(() -> deliver(messageId, body, attempt + 1), 1L << attempt, TimeUnit.SECONDS);
        }
    }
}
