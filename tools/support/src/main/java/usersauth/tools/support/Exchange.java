package usersauth.tools.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import usersauth.support.Failure;
import usersauth.support.Json;

/** One request to a local server, and its answer. */
public final class Exchange {
    /** Lambda's own limit on an event. */
    public static final int MAX_BODY_BYTES = 6 * 1024 * 1024;

    private final HttpExchange raw;
    private final byte[] body;

    private Exchange(HttpExchange raw) throws IOException {
        this.raw = raw;
        this.body = raw.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
        // Closing on unread input resets the connection, and the client never sees our answer.
        raw.getRequestBody().transferTo(OutputStream.nullOutputStream());
    }

    /** Bound to loopback, not yet started. Port 0 is any free one. */
    public static HttpServer server(int port) {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 256);
            server.setExecutor(Executors.newCachedThreadPool(Exchange::daemon));
            return server;
        } catch (IOException | IllegalArgumentException e) {
            throw new Stop("port " + port + " is in use or not allowed; choose another with --port");
        }
    }

    public static String urlOf(HttpServer server) {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public static Thread daemon(Runnable work) {
        Thread thread = new Thread(work);
        thread.setDaemon(true);
        return thread;
    }

    public static HttpHandler handler(Consumer<Exchange> handler) {
        return raw -> {
            try (raw) {
                Exchange exchange = new Exchange(raw);
                try {
                    handler.accept(exchange);
                } catch (Stop stop) {
                    exchange.json(400, Json.object("message", stop.getMessage()));
                } catch (Failure failure) {
                    exchange.json(failure.problem().status(), Json.object("message", Stop.describe(failure)));
                }
            }
        };
    }

    public String method() {
        return raw.getRequestMethod();
    }

    /** Still percent-encoded. */
    public String path() {
        return raw.getRequestURI().getRawPath();
    }

    public String rawQuery() {
        return requireNonNullElse(raw.getRequestURI().getRawQuery(), "");
    }

    public Map<String, List<String>> query() {
        Map<String, List<String>> query = new LinkedHashMap<>();
        for (String pair : rawQuery().split("&", -1)) {
            if (!pair.isEmpty()) {
                String[] parts = pair.split("=", 2);
                query.computeIfAbsent(URLDecoder.decode(parts[0], UTF_8), name -> new ArrayList<>())
                        .add(parts.length == 2 ? URLDecoder.decode(parts[1], UTF_8) : "");
            }
        }
        return query;
    }

    public String query(String name, String fallback) {
        return query().getOrDefault(name, List.of(fallback)).get(0);
    }

    /** In lower case, with repeated headers joined, as API Gateway passes them. */
    public Map<String, String> headers() {
        Map<String, String> headers = new TreeMap<>();
        raw.getRequestHeaders()
                .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), String.join(",", values)));
        return headers;
    }

    public String header(String name) {
        return requireNonNullElse(raw.getRequestHeaders().getFirst(name), "");
    }

    public byte[] body() {
        return body;
    }

    public Json json() {
        return body.length == 0 ? Json.EMPTY : TextFiles.json(new String(body, UTF_8), "the body");
    }

    public void addHeader(String name, String value) {
        raw.getResponseHeaders().add(name, value);
    }

    public void json(int status, Object value) {
        addHeader("Content-Type", "application/json");
        reply(status, Json.write(value).getBytes(UTF_8));
    }

    public void reply(int status, byte[] content) {
        try {
            boolean empty = content.length == 0 || method().equals("HEAD");
            raw.sendResponseHeaders(status, empty ? -1 : content.length);
            if (!empty) {
                raw.getResponseBody().write(content);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
