package usersauth.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.http.AbortableInputStream;
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.ExecutableHttpRequest;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.SdkHttpResponse;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;
import software.amazon.awssdk.http.apache5.ProxyConfiguration;
import usersauth.support.Invocation;

/**
 * The one HTTP client, for AWS and Clerk alike, and so the one place that limits how long a call may take. A socket
 * timeout would not do: a server that drips its answer never trips one.
 */
public final class Transport implements SdkHttpClient {
    private static final Duration CALL_TIMEOUT = Duration.ofSeconds(3);
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(1);
    private static final Duration WATCH_INTERVAL = Duration.ofMillis(50);
    private static final int MAX_REPLY_BYTES = 8 * 1024 * 1024;

    public record Reply(int status, SdkHttpResponse head, String body) {}

    private final Watchdog watchdog = new Watchdog(WATCH_INTERVAL);
    private volatile SdkHttpClient pool = newPool();

    /** A call outside the SDK. It is tried twice, because a pooled connection dies while a function is frozen. */
    public Reply send(SdkHttpRequest request, @Nullable String body) throws IOException {
        SdkHttpRequest.Builder sized = request.toBuilder().putHeader("User-Agent", "users-auth");
        HttpExecuteRequest.Builder call = HttpExecuteRequest.builder();
        if (body != null) {
            byte[] bytes = body.getBytes(UTF_8);
            sized.putHeader("Content-Length", Integer.toString(bytes.length));
            call.contentStreamProvider(ContentStreamProvider.fromByteArrayUnsafe(bytes));
        }
        call.request(sized.build());
        HttpExecuteResponse response;
        try {
            response = execute(call.build());
        } catch (InterruptedIOException timeout) {
            throw timeout;
        } catch (IOException deadConnection) {
            response = execute(call.build());
        }
        return new Reply(
                response.httpResponse().statusCode(), response.httpResponse(), new String(read(response), UTF_8));
    }

    @Override
    public ExecutableHttpRequest prepareRequest(HttpExecuteRequest request) {
        return new ExecutableHttpRequest() {
            @Override
            public HttpExecuteResponse call() throws IOException {
                return execute(request);
            }

            @Override
            public void abort() {
                // Only the SDK's own timeouts abort, and none is set.
            }
        };
    }

    public void dropConnections() {
        SdkHttpClient old = pool;
        pool = newPool();
        old.close();
    }

    @Override
    public void close() {
        pool.close();
        watchdog.close();
    }

    private HttpExecuteResponse execute(HttpExecuteRequest request) throws IOException {
        Duration allowed = Invocation.allow(CALL_TIMEOUT);
        if (allowed.isNegative()) {
            throw new InterruptedIOException("the invocation is out of time");
        }
        ExecutableHttpRequest call = pool.prepareRequest(request);
        Watchdog.Watch watch = watchdog.watch(allowed, call::abort);
        try {
            HttpExecuteResponse response = call.call();
            return HttpExecuteResponse.builder()
                    .response(response.httpResponse())
                    .responseBody(AbortableInputStream.create(new ByteArrayInputStream(read(response))))
                    .build();
        } catch (IOException | RuntimeException e) {
            if (watch.isOverdue()) {
                throw new InterruptedIOException("the call timed out");
            }
            throw e;
        } finally {
            watchdog.release(watch);
        }
    }

    private static byte[] read(HttpExecuteResponse response) throws IOException {
        if (response.responseBody().isEmpty()) {
            return new byte[0];
        }
        try (AbortableInputStream body = response.responseBody().get()) {
            byte[] bytes = body.readNBytes(MAX_REPLY_BYTES);
            if (bytes.length == MAX_REPLY_BYTES) {
                body.abort();
                throw new IOException("the reply is too large");
            }
            return bytes;
        }
    }

    private static SdkHttpClient newPool() {
        return Apache5HttpClient.builder()
                .connectionTimeout(CONNECT_TIMEOUT)
                .socketTimeout(CALL_TIMEOUT)
                .connectionAcquisitionTimeout(CALL_TIMEOUT)
                .tlsSocketStrategy(new LazyTls())
                .expectContinueEnabled(false)
                .useIdleConnectionReaper(false)
                // A shell's HTTP_PROXY would carry the local stack's loopback calls off the machine.
                .proxyConfiguration(ProxyConfiguration.builder()
                        .useEnvironmentVariableValues(false)
                        .build())
                .build();
    }
}
