package usersauth.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.NonRetryableException;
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
import software.amazon.awssdk.utils.ThreadFactoryBuilder;
import usersauth.support.Background;
import usersauth.support.Invocation;

/**
 * The SDK's Apache client, for AWS and Clerk alike, with a limit on each call's time and size. The SDK's own timeouts
 * know neither Clerk's calls nor the invocation's deadline, and an answer that drips never trips a socket timeout.
 */
public final class Transport implements SdkHttpClient {
    private static final Duration CALL_TIMEOUT = Duration.ofSeconds(3);
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(1);
    private static final int MAX_REPLY_BYTES = 8 * 1024 * 1024;

    public record Reply(int status, SdkHttpResponse head, String body) {}

    @SuppressWarnings("ArrayRecordComponent") // Only passed on, never compared.
    private record Answer(SdkHttpResponse head, byte[] body) {}

    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(
            1,
            new ThreadFactoryBuilder()
                    .threadNamePrefix("call-timeouts")
                    .daemonThreads(true)
                    .build());

    private final @Nullable HttpsProxy proxy;
    private final @Nullable Supplier<SSLContext> trust;
    private volatile CompletableFuture<SdkHttpClient> client;

    public Transport() {
        this(null);
    }

    public Transport(@Nullable HttpsProxy proxy) {
        this(proxy, null);
    }

    private Transport(@Nullable HttpsProxy proxy, @Nullable Supplier<SSLContext> trust) {
        this.proxy = proxy;
        this.trust = trust;
        timer.setRemoveOnCancelPolicy(true);
        // Built aside, since nothing needs it until a request has been decoded.
        client = Background.start("http-client", this::newClient);
    }

    /** For priming: each connection gets a context from the supplier, in place of the JDK's roots. */
    public static Transport trusting(Supplier<SSLContext> trust) {
        return new Transport(null, trust);
    }

    /** A call outside the SDK. It is tried twice, because a pooled connection dies while a function is frozen. */
    public Reply send(SdkHttpRequest request, @Nullable String body) throws IOException {
        try {
            return sendOnce(request, body);
        } catch (IOException e) {
            if (e instanceof InterruptedIOException || isCertificateFailure(e)) {
                throw e;
            }
            return sendOnce(request, body);
        }
    }

    /** For a call that would do harm if it took effect twice. */
    public Reply sendOnce(SdkHttpRequest request, @Nullable String body) throws IOException {
        SdkHttpRequest.Builder head = request.toBuilder().putHeader("User-Agent", "users-auth");
        HttpExecuteRequest.Builder call = HttpExecuteRequest.builder();
        if (body != null) {
            byte[] bytes = body.getBytes(UTF_8);
            head.putHeader("Content-Length", Integer.toString(bytes.length));
            call.contentStreamProvider(ContentStreamProvider.fromByteArrayUnsafe(bytes));
        }
        Answer answer = execute(call.request(head.build()).build());
        return new Reply(answer.head().statusCode(), answer.head(), new String(answer.body(), UTF_8));
    }

    @Override
    public ExecutableHttpRequest prepareRequest(HttpExecuteRequest request) {
        return new ExecutableHttpRequest() {
            @Override
            public HttpExecuteResponse call() throws IOException {
                Answer answer = executeForSdk(request);
                return HttpExecuteResponse.builder()
                        .response(answer.head())
                        .responseBody(AbortableInputStream.create(new ByteArrayInputStream(answer.body())))
                        .build();
            }

            @Override
            public void abort() {
                // Only the SDK's own timeouts abort, and none is set.
            }
        };
    }

    public void dropConnections() {
        SdkHttpClient old = client.join();
        client = CompletableFuture.completedFuture(newClient());
        old.close();
    }

    @Override
    public void close() {
        client.join().close();
        timer.shutdown();
    }

    private SdkHttpClient newClient() {
        Apache5HttpClient.Builder builder = Apache5HttpClient.builder()
                .connectionTimeout(CONNECT_TIMEOUT)
                .socketTimeout(CALL_TIMEOUT)
                // Left on, these would send every call through HTTP_PROXY, loopback's too.
                .proxyConfiguration(ProxyConfiguration.builder()
                        .useEnvironmentVariableValues(false)
                        .useSystemPropertyValues(false)
                        .build());
        if (proxy != null) {
            proxy.applyTo(builder);
        }
        Supplier<SSLContext> contexts = trust;
        if (contexts != null) {
            builder.tlsSocketStrategy((socket, host, port, attachment, context) ->
                    new DefaultClientTlsStrategy(contexts.get()).upgrade(socket, host, port, attachment, context));
        }
        return builder.build();
    }

    private Answer executeForSdk(HttpExecuteRequest request) throws IOException {
        try {
            return execute(request);
        } catch (IOException e) {
            if (isCertificateFailure(e)) {
                // The SDK retries whatever has an IOException among its causes.
                String message = "the certificate of " + request.httpRequest().host() + " is not trusted";
                throw NonRetryableException.create(message, new CertificateException(e.getMessage()));
            }
            throw e;
        }
    }

    /** A second try would be shown the same certificate. A handshake that was merely cut off is not one of these. */
    public static boolean isCertificateFailure(@Nullable Throwable thrown) {
        return thrown != null
                && (thrown instanceof CertificateException
                        || thrown instanceof SSLPeerUnverifiedException
                        || isCertificateFailure(thrown.getCause()));
    }

    private Answer execute(HttpExecuteRequest request) throws IOException {
        ExecutableHttpRequest call = client.join().prepareRequest(request);
        Duration allowed = Invocation.allow(CALL_TIMEOUT);
        if (allowed.isNegative()) {
            throw new InterruptedIOException("the invocation is out of time");
        }
        ScheduledFuture<?> timeout = timer.schedule(call::abort, allowed.toNanos(), TimeUnit.NANOSECONDS);
        try {
            HttpExecuteResponse response = call.call();
            return new Answer(response.httpResponse(), bodyOf(response));
        } catch (IOException | RuntimeException e) {
            if (timeout.getDelay(TimeUnit.NANOSECONDS) <= 0) {
                throw new InterruptedIOException("the call timed out");
            }
            throw e;
        } finally {
            timeout.cancel(false);
        }
    }

    private static byte[] bodyOf(HttpExecuteResponse response) throws IOException {
        if (response.responseBody().isEmpty()) {
            return new byte[0];
        }
        try (AbortableInputStream body = response.responseBody().get()) {
            byte[] bytes = body.readNBytes(MAX_REPLY_BYTES);
            if (bytes.length == MAX_REPLY_BYTES) {
                // Closing alone would read the rest.
                body.abort();
                throw new IOException("the reply is too large");
            }
            return bytes;
        }
    }
}
