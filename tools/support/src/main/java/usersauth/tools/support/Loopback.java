package usersauth.tools.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import usersauth.support.Json;

/** Calls to the local stack. */
public final class Loopback {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private Loopback() {}

    public static HttpResponse<String> send(String method, String url, Map<String, String> headers, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url))
                .timeout(Duration.ofMinutes(2))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        try {
            return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
        } catch (IOException e) {
            throw new Stop("nothing answers at " + url + "; start the stack with ./users-auth up");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Stop("interrupted");
        }
    }

    public static Json post(String url, Map<String, Object> body) {
        HttpResponse<String> response = send(
                "POST",
                url,
                Map.of("Content-Type", "application/json"),
                Json.write(body).getBytes(UTF_8));
        Json answer = Json.parse(response.body());
        if (response.statusCode() != 200) {
            throw new Stop(answer.text("message", response.body()));
        }
        return answer;
    }
}
