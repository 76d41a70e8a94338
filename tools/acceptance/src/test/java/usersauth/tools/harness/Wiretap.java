package usersauth.tools.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.http.io.support.ClassicRequestBuilder;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import usersauth.tools.support.Exchange;

/** Sits between the functions and the outside world, records every call, and makes chosen ones fail. */
public final class Wiretap implements AutoCloseable {
    private static final Pattern CREDENTIAL = Pattern.compile("Credential=([^/]+)/[^/]+/[^/]+/([^/]+)/");

    /** Every call of every test passes through it, and the JDK's client takes several threads for each. */
    private static final CloseableHttpClient UPSTREAM =
            HttpClients.createMinimal(PoolingHttpClientConnectionManagerBuilder.create()
                    .setMaxConnTotal(500)
                    .setMaxConnPerRoute(500)
                    .setDefaultConnectionConfig(ConnectionConfig.custom()
                            .setValidateAfterInactivity(TimeValue.ofSeconds(1))
                            .setSocketTimeout(Timeout.ofMinutes(2))
                            .build())
                    .build());

    /** The service is an AWS one, "clerk" or "jwks". Only AWS calls name their caller. */
    public record Call(String caller, String service, String action, String body) {
        public boolean is(String prefix) {
            return (service + " " + action).startsWith(prefix);
        }

        @Override
        public String toString() {
            return service + " " + action;
        }
    }

    public record Answer(int status, Map<String, String> headers, String body) {}

    /** Answers a call, with or without passing it on. */
    public interface Fault {
        Answer answer(Supplier<Answer> upstream);

        Fault OUTAGE = reply(500, "{\"__type\":\"InternalServerError\"}");

        Fault LOST_REPLY = upstream -> {
            requireNonNull(upstream.get());
            return null;
        };

        static Fault clerkError(int status, String code) {
            return reply(status, "{\"errors\":[{\"code\":\"" + code + "\"}]}");
        }

        static Fault reply(int status, String body) {
            return upstream -> new Answer(status, Map.of(), body);
        }
    }

    private final HttpServer server = Exchange.server(0);
    private final Queue<Call> calls = new ConcurrentLinkedQueue<>();
    private final Queue<String> unfired = new ConcurrentLinkedQueue<>();
    private final Consumer<Call> audit;
    private volatile Function<Call, Fault> faults = call -> null;

    public Wiretap(URI aws, String stackUrl, Consumer<Call> audit) {
        this.audit = audit;
        server.createContext("/", Exchange.handler(exchange -> relay(exchange, aws.toString())));
        server.createContext("/clerk/", Exchange.handler(exchange -> relay(exchange, stackUrl)));
        server.start();
    }

    public String url() {
        return Exchange.urlOf(server);
    }

    public List<Call> during(Runnable work) {
        calls.clear();
        work.run();
        return heard();
    }

    /** The calls since the last {@link #heal}. */
    public List<Call> heard() {
        return List.copyOf(calls);
    }

    /** The function returns null to let a call through. */
    public void inject(Function<Call, Fault> chooser) {
        faults = chooser;
    }

    public void fail(String prefix, Fault fault) {
        fail(prefix, Integer.MAX_VALUE, fault);
    }

    public void fail(String prefix, int times, Fault fault) {
        AtomicInteger left = new AtomicInteger(times);
        inject(call -> call.is(prefix) && left.getAndDecrement() > 0 ? fault : null);
    }

    /** Runs something else in the moment before the first such call takes effect. */
    public void before(String prefix, Runnable interloper) {
        unfired.add(prefix);
        fail(prefix, 1, upstream -> {
            unfired.remove(prefix);
            interloper.run();
            return upstream.get();
        });
    }

    /** A race that never took place proves nothing, so it fails its test. */
    void assertEveryHookFired() {
        List<String> waiting = List.copyOf(unfired);
        unfired.clear();
        assertThat(waiting).as("calls that a hook waited for in vain").isEmpty();
    }

    public void heal() {
        inject(call -> null);
        calls.clear();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void relay(Exchange exchange, String target) {
        Call call = describe(exchange);
        calls.add(call);
        audit.accept(call);
        Fault fault = faults.apply(call);
        Answer answer = fault == null ? forward(exchange, target) : fault.answer(() -> forward(exchange, target));
        // With no answer, the server closes the connection.
        if (answer != null) {
            answer.headers().forEach(exchange::addHeader);
            exchange.reply(answer.status(), answer.body().getBytes(UTF_8));
        }
    }

    private static Call describe(Exchange exchange) {
        String body = new String(exchange.body(), UTF_8);
        Matcher aws = CREDENTIAL.matcher(exchange.header("Authorization"));
        if (aws.find()) {
            return new Call(
                    aws.group(1), aws.group(2), exchange.header("X-Amz-Target").replaceFirst(".*\\.", ""), body);
        }
        String service = exchange.path().endsWith("jwks.json") ? "jwks" : "clerk";
        return new Call("", service, exchange.method() + " " + exchange.path().replace("/clerk/v1", ""), body);
    }

    private static Answer forward(Exchange exchange, String target) {
        Map<String, String> headers = exchange.headers();
        headers.keySet().removeAll(Forward.HOP_HEADERS);
        String query = exchange.rawQuery().isEmpty() ? "" : "?" + exchange.rawQuery();
        ClassicRequestBuilder request = ClassicRequestBuilder.create(exchange.method())
                .setUri(target + exchange.path() + query)
                .setEntity(new ByteArrayEntity(exchange.body(), null));
        headers.forEach(request::addHeader);
        try {
            return UPSTREAM.execute(request.build(), response -> {
                Map<String, String> returned = new HashMap<>();
                response.headerIterator()
                        .forEachRemaining(header ->
                                returned.putIfAbsent(header.getName().toLowerCase(Locale.ROOT), header.getValue()));
                returned.keySet().removeAll(Forward.HOP_HEADERS);
                byte[] body =
                        response.getEntity() == null ? new byte[0] : EntityUtils.toByteArray(response.getEntity());
                return new Answer(response.getCode(), returned, new String(body, UTF_8));
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
