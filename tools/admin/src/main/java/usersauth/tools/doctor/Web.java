package usersauth.tools.doctor;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import usersauth.net.HttpsProxy;
import usersauth.net.Transport;
import usersauth.support.Failure;
import usersauth.support.Json;
import usersauth.tools.support.Stop;

/** Calls to the stack's public addresses and to Clerk. */
final class Web implements AutoCloseable {
    /** A function's first request after a deployment can outlast one call's time. */
    private static final int TRIES = 3;

    private final Transport transport;

    Web(Map<String, String> settings) {
        transport = new Transport(HttpsProxy.in(settings));
    }

    Transport.Reply get(String url, Map<String, String> headers) {
        return send(SdkHttpMethod.GET, url, headers, null);
    }

    Transport.Reply post(String url, String json) {
        return send(SdkHttpMethod.POST, url, Map.of("Content-Type", "application/json"), json);
    }

    /** Empty if the body is no JSON object, as a gateway's or a proxy's may not be. */
    static Json bodyOf(Transport.Reply reply) {
        try {
            return Json.parse(reply.body());
        } catch (Failure notJson) {
            return Json.EMPTY;
        }
    }

    @Override
    public void close() {
        transport.close();
    }

    private Transport.Reply send(SdkHttpMethod method, String url, Map<String, String> headers, @Nullable String body) {
        SdkHttpRequest request = request(method, url, headers);
        for (int tried = 1; ; tried++) {
            try {
                return transport.send(request, body);
            } catch (IOException e) {
                if (tried == TRIES || !(e instanceof InterruptedIOException)) {
                    throw new Stop("no answer from " + url + ": " + e.getClass().getSimpleName());
                }
            }
        }
    }

    private static SdkHttpRequest request(SdkHttpMethod method, String url, Map<String, String> headers) {
        if (!url.matches("https?://[\\w.-]+(:\\d{1,5})?(/[\\w./~-]*)?")) {
            throw new Stop(url + " is not an address that can be called");
        }
        SdkHttpRequest.Builder request = SdkHttpRequest.builder().method(method).uri(URI.create(url));
        headers.forEach(request::putHeader);
        return request.build();
    }
}
