package usersauth.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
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
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.NonRetryableException;
import software.amazon.awssdk.http.AbortableInputStream;
import software.amazon.awssdk.http.ExecutableHttpRequest;
import software.amazon.awssdk.http.HttpExecuteRequest;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.SdkHttpResponse;
import software.amazon.awssdk.utils.ThreadFactoryBuilder;
import usersauth.support.Background;
import usersauth.support.Invocation;
import usersauth.support.Timing;

/**
 * The one HTTP client, for AWS and Clerk alike, and so the one place that limits how long a call may take. A socket
 * timeout would not do: a server that drips its answer never trips one.
 */
public final class Transport implements SdkHttpClient {
    private static final Duration CALL_TIMEOUT = Duration.ofSeconds(3);

    public record Reply(int status, SdkHttpResponse head, String body) {}

    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(
            1,
            new ThreadFactoryBuilder()
                    .threadNamePrefix("call-timeouts")
                    .daemonThreads(true)
                    .build());

    private final @Nullable HttpsProxy proxy;
    private final @Nullable Supplier<SSLContext> trust;
    private volatile CompletableFuture<Connections> pool;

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
        timer.prestartCoreThread();
        // Built aside, since nothing needs it until a request has been decoded.
        pool = Background.start("http-client", () -> new Connections(CALL_TIMEOUT, proxy, trust));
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
        Connections.Answer answer = execute(
                request.toBuilder().putHeader("User-Agent", "users-auth").build(),
                body == null ? null : body.getBytes(UTF_8));
        return new Reply(answer.head().statusCode(), answer.head(), new String(answer.body(), UTF_8));
    }

    @Override
    public ExecutableHttpRequest prepareRequest(HttpExecuteRequest request) {
        return new ExecutableHttpRequest() {
            @Override
            public HttpExecuteResponse call() throws IOException {
                Connections.Answer answer = executeForSdk(request);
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
        Connections old = pool.join();
        pool = CompletableFuture.completedFuture(new Connections(CALL_TIMEOUT, proxy, trust));
        old.close();
    }

    @Override
    public void close() {
        pool.join().close();
        timer.shutdown();
    }

    private Connections.Answer executeForSdk(HttpExecuteRequest request) throws IOException {
        try {
            return execute(request.httpRequest(), bodyOf(request));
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

    private Connections.Answer execute(SdkHttpRequest head, byte @Nullable [] body) throws IOException {
        long start = System.nanoTime();
        Connections connections = pool.join();
        Duration allowed = Invocation.allow(CALL_TIMEOUT);
        if (allowed.isNegative()) {
            throw new InterruptedIOException("the invocation is out of time");
        }
        HttpUriRequestBase request = Connections.prepare(head, body);
        ScheduledFuture<?> timeout = timer.schedule(request::cancel, allowed.toNanos(), TimeUnit.NANOSECONDS);
        try {
            return connections.exchange(request);
        } catch (IOException | RuntimeException e) {
            if (timeout.getDelay(TimeUnit.NANOSECONDS) <= 0) {
                throw new InterruptedIOException("the call timed out");
            }
            throw e;
        } finally {
            timeout.cancel(false);
            Timing.called(serviceOf(head), System.nanoTime() - start);
        }
    }

    /** Not by the host, which is the same for all of them on the local stack. Only Clerk's calls name no target. */
    private static Timing.Service serviceOf(SdkHttpRequest head) {
        String target = head.firstMatchingHeader("X-Amz-Target").orElse("");
        if (target.startsWith("DynamoDB")) {
            return Timing.Service.DYNAMODB;
        } else if (target.startsWith("TrentService")) {
            return Timing.Service.KMS;
        } else if (target.startsWith("secretsmanager")) {
            return Timing.Service.SECRETS_MANAGER;
        }
        return target.startsWith("AWSEvents") ? Timing.Service.EVENTBRIDGE : Timing.Service.CLERK;
    }

    private static byte @Nullable [] bodyOf(HttpExecuteRequest request) throws IOException {
        if (request.contentStreamProvider().isEmpty()) {
            return null;
        }
        try (InputStream body = request.contentStreamProvider().get().newStream()) {
            return body.readAllBytes();
        }
    }
}
