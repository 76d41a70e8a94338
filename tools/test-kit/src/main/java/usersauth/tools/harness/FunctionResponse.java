package usersauth.tools.harness;

import static java.util.Objects.requireNonNullElse;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLSession;

/** A handler's answer as a client would receive it, so that {@link Reply} can check it. */
record FunctionResponse(APIGatewayV2HTTPResponse answer) implements HttpResponse<String> {
    @Override
    public int statusCode() {
        return answer.getStatusCode();
    }

    @Override
    public HttpHeaders headers() {
        Map<String, List<String>> headers = new HashMap<>();
        answer.getHeaders().forEach((name, value) -> headers.put(name, List.of(value)));
        return HttpHeaders.of(headers, (name, value) -> true);
    }

    @Override
    public String body() {
        return requireNonNullElse(answer.getBody(), "");
    }

    @Override
    public Optional<HttpResponse<String>> previousResponse() {
        return Optional.empty();
    }

    @Override
    public Optional<SSLSession> sslSession() {
        return Optional.empty();
    }

    @Override
    public HttpClient.Version version() {
        return HttpClient.Version.HTTP_1_1;
    }

    @Override
    public HttpRequest request() {
        throw new UnsupportedOperationException("the handler was called without HTTP");
    }

    @Override
    public URI uri() {
        return request().uri();
    }
}
