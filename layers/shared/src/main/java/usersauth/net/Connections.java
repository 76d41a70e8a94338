package usersauth.net;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.io.HttpClientConnectionManager;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.SdkHttpResponse;

/**
 * A pool of connections on Apache's minimal client, which has no cookies, redirects, proxies or retries. The SDK's
 * adapter sets all of those up, and that is a fifth of a cold start. Only a proxy gets the larger client.
 */
final class Connections implements AutoCloseable {
    private static final Timeout CONNECT_TIMEOUT = Timeout.ofSeconds(1);

    /** The other end may have forgotten an older connection without telling us, and a call on it would hang. */
    private static final Timeout MAX_IDLE = Timeout.ofSeconds(60);

    private static final int MAX_CONNECTIONS = 50;
    /** DynamoDB answers a batch of reads with up to 16 MB of items, and JSON adds to that. */
    private static final int MAX_REPLY_BYTES = 24 * 1024 * 1024;

    @SuppressWarnings("ArrayRecordComponent") // Only passed on, never compared.
    record Answer(SdkHttpResponse head, byte[] body) {}

    private final CloseableHttpClient client;

    Connections(Duration socketTimeout, @Nullable HttpsProxy proxy, @Nullable Supplier<SSLContext> trust) {
        HttpClientConnectionManager pool = PoolingHttpClientConnectionManagerBuilder.create()
                .setTlsSocketStrategy(trust == null ? new LazyTls() : tlsOn(trust))
                .setMaxConnTotal(MAX_CONNECTIONS)
                .setMaxConnPerRoute(MAX_CONNECTIONS)
                .setDefaultConnectionConfig(ConnectionConfig.custom()
                        .setConnectTimeout(CONNECT_TIMEOUT)
                        .setSocketTimeout(Timeout.of(socketTimeout))
                        .setIdleTimeout(MAX_IDLE)
                        .build())
                .build();
        client = proxy == null ? HttpClients.createMinimal(pool) : proxy.clientOn(pool);
    }

    /** Headers may be signed, so they go as they are; the client refuses only to be told the length. */
    static HttpUriRequestBase prepare(SdkHttpRequest head, byte @Nullable [] body) {
        HttpUriRequestBase request = new HttpUriRequestBase(head.method().name(), head.getUri());
        head.forEachHeader((name, values) -> {
            if (!name.equalsIgnoreCase("Content-Length")) {
                values.forEach(value -> request.addHeader(name, value));
            }
        });
        if (body != null) {
            request.setEntity(new ByteArrayEntity(body, null));
        }
        return request;
    }

    /** Returns with the whole answer read. Cancelling the request, from any thread, ends the call. */
    Answer exchange(HttpUriRequestBase request) throws IOException {
        return client.execute(request, response -> {
            SdkHttpResponse.Builder head = SdkHttpResponse.builder().statusCode(response.getCode());
            for (Header header : response.getHeaders()) {
                head.appendHeader(header.getName(), header.getValue());
            }
            return new Answer(head.build(), read(response, request));
        });
    }

    @Override
    public void close() {
        client.close(CloseMode.IMMEDIATE);
    }

    private static TlsSocketStrategy tlsOn(Supplier<SSLContext> trust) {
        return (socket, host, port, attachment, context) ->
                new DefaultClientTlsStrategy(trust.get()).upgrade(socket, host, port, attachment, context);
    }

    private static byte[] read(ClassicHttpResponse response, HttpUriRequestBase request) throws IOException {
        if (response.getEntity() == null) {
            return new byte[0];
        }
        try (InputStream body = response.getEntity().getContent()) {
            byte[] bytes = body.readNBytes(MAX_REPLY_BYTES);
            if (bytes.length == MAX_REPLY_BYTES) {
                // Closing alone would read the rest.
                request.cancel();
                throw new IOException("the reply is too large");
            }
            return bytes;
        }
    }
}
