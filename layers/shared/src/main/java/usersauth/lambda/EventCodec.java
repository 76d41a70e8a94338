package usersauth.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.amazonaws.services.lambda.runtime.CustomPojoSerializer;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent.RequestContext;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.Map;
import usersauth.support.Json;

/**
 * Replaces the runtime's reflective serializer, which it finds through META-INF/services. That one is slow to start,
 * and a priming hook cannot reach it. Only the fields that {@link usersauth.http.Request} reads are decoded.
 */
public final class EventCodec implements CustomPojoSerializer {

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // The runtime's signature.
    public <T> T fromJson(InputStream input, Type type) {
        try {
            return fromJson(new String(input.readAllBytes(), UTF_8), type);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public <T> T fromJson(String input, Type type) {
        Json json = Json.parse(input);
        return (T) (type == APIGatewayV2HTTPEvent.class ? httpEvent(json) : json.values());
    }

    @Override
    public <T> void toJson(T value, OutputStream output, Type type) {
        Object plain = value instanceof APIGatewayV2HTTPResponse response ? httpResponse(response) : value;
        try {
            output.write(Json.write(plain).getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static APIGatewayV2HTTPEvent httpEvent(Json json) {
        Json given = json.child("requestContext").child("http");
        RequestContext.Http http = new RequestContext.Http();
        http.setMethod(given.text("method"));
        http.setSourceIp(given.text("sourceIp"));
        RequestContext context = new RequestContext();
        context.setHttp(http);
        APIGatewayV2HTTPEvent event = new APIGatewayV2HTTPEvent();
        event.setRequestContext(context);
        event.setRouteKey(json.text("routeKey"));
        event.setHeaders(json.child("headers").texts());
        event.setPathParameters(json.child("pathParameters").texts());
        event.setQueryStringParameters(json.child("queryStringParameters").texts());
        event.setBody(json.text("body"));
        event.setIsBase64Encoded(json.isTrue("isBase64Encoded"));
        return event;
    }

    private static Map<String, Object> httpResponse(APIGatewayV2HTTPResponse response) {
        return Json.object(
                "statusCode", response.getStatusCode(),
                "headers", response.getHeaders(),
                "body", requireNonNullElse(response.getBody(), ""),
                "isBase64Encoded", false);
    }
}
