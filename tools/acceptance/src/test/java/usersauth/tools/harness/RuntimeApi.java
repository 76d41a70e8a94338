package usersauth.tools.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.time.Duration;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import usersauth.tools.support.Exchange;

/** Lambda's Runtime API, from which the runtime interface client takes events. */
final class RuntimeApi implements AutoCloseable {
    final BlockingQueue<String> events = new LinkedBlockingQueue<>();
    final Queue<String> answers = new ConcurrentLinkedQueue<>();
    private final HttpServer server = Exchange.server(0);
    private final Duration timeout;
    private volatile boolean ready;

    RuntimeApi(Duration timeout) {
        this.timeout = timeout;
        server.createContext("/", Exchange.handler(this::serve));
        server.start();
    }

    String address() {
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    boolean isReady() {
        return ready;
    }

    @Override
    public void close() {
        server.stop(0);
        events.add("{}");
    }

    private void serve(Exchange exchange) {
        // Without it, the client's native code crashes.
        exchange.addHeader("Content-Type", "application/json");
        if (exchange.path().endsWith("/restore/next")) {
            exchange.reply(200, new byte[0]);
        } else if (exchange.path().endsWith("/invocation/next")) {
            ready = true;
            String event = nextEvent();
            exchange.addHeader(
                    "Lambda-Runtime-Aws-Request-Id", UUID.randomUUID().toString());
            exchange.addHeader(
                    "Lambda-Runtime-Deadline-Ms", Long.toString(System.currentTimeMillis() + timeout.toMillis()));
            exchange.addHeader("Lambda-Runtime-Invoked-Function-Arn", "arn:aws:lambda:::function:local");
            exchange.reply(200, event.getBytes(UTF_8));
        } else {
            answers.add(new String(exchange.body(), UTF_8));
            exchange.reply(202, new byte[0]);
        }
    }

    private String nextEvent() {
        try {
            return events.take();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
