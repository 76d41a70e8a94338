package usersauth.http;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import usersauth.support.Json;

/** An answer. No cache may keep it unless its handler says so. */
public record Response(
        int status, Map<String, String> headers, @Nullable String body) {

    public static Response ok(Map<String, Object> body) {
        return json(200, body);
    }

    public static Response created(Map<String, Object> body) {
        return json(201, body);
    }

    public static Response accepted() {
        return json(202, Map.of("accepted", true));
    }

    public static Response noContent() {
        return new Response(204, Map.of("Cache-Control", "no-store"), null);
    }

    static Response json(int status, Map<String, Object> body) {
        return new Response(
                status,
                Map.of(
                        "Content-Type", "application/json; charset=utf-8",
                        "Cache-Control", "no-store",
                        "X-Content-Type-Options", "nosniff"),
                Json.write(body));
    }

    public Response with(String header, String value) {
        Map<String, String> next = new HashMap<>(headers);
        next.put(header, value);
        return new Response(status, next, body);
    }

    APIGatewayV2HTTPResponse toEvent() {
        APIGatewayV2HTTPResponse event = new APIGatewayV2HTTPResponse();
        event.setStatusCode(status);
        event.setHeaders(headers);
        event.setBody(body);
        return event;
    }
}
