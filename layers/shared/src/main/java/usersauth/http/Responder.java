package usersauth.http;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import usersauth.support.Codes;
import usersauth.support.Failure;
import usersauth.support.Invocation;
import usersauth.support.Json;
import usersauth.support.Log;
import usersauth.support.Metric;
import usersauth.support.Problem;
import usersauth.support.Timing;

/** Runs a handler, logs the outcome, and is the one place where a failure becomes an answer. */
public final class Responder {
    private final Log log;
    private final ToIntFunction<Request> maxBodyBytes;
    private final Function<Request, Language> language;

    private Responder(Log log, ToIntFunction<Request> maxBodyBytes, Function<Request, Language> language) {
        this.log = log;
        this.maxBodyBytes = maxBodyBytes;
        this.language = language;
    }

    public static Responder forApi(Log log) {
        return new Responder(
                log, request -> 16 * 1024, request -> Language.preferredBy(request.header("accept-language")));
    }

    public static Responder forWebhook(Log log) {
        return new Responder(log, request -> 256 * 1024, request -> Language.EN);
    }

    /** With another limit on the body of one route. */
    public Responder allowing(String route, int bytes) {
        return new Responder(
                log, request -> request.route().equals(route) ? bytes : maxBodyBytes.applyAsInt(request), language);
    }

    public APIGatewayV2HTTPResponse respond(
            APIGatewayV2HTTPEvent event, Context context, Function<Request, Response> handler) {
        return Invocation.run(context.getAwsRequestId(), Duration.ofMillis(context.getRemainingTimeInMillis()), () -> {
            Request request = new Request(event);
            try {
                request.requireBodyWithin(maxBodyBytes.applyAsInt(request));
                Response response = handler.apply(request);
                log.info("answered", Timing.after("route", event.getRouteKey(), "status", response.status()));
                return response.toEvent();
            } catch (RuntimeException e) {
                Failure failure = Failure.from(e);
                record(failure, event.getRouteKey());
                return error(failure, language.apply(request), context.getAwsRequestId())
                        .toEvent();
            }
        });
    }

    private void record(Failure failure, @Nullable String route) {
        int status = failure.problem().status();
        if (status >= 500) {
            log.error("failed", failure, Timing.after("route", route, "status", status));
            // Lambda's own Errors metric misses these: to Lambda, a returned 503 is a success.
            log.metric(Metric.SERVER_ERRORS, 1);
        } else {
            log.info("refused", Timing.after("route", route, "status", status, "reason", failure.reason()));
        }
    }

    private static Response error(Failure failure, Language language, String requestId) {
        Problem problem = failure.problem();
        List<Map<String, Object>> fields = failure.fields().stream()
                .map(error -> Json.object(
                        "field", error.field(), "code", error.flaw(), "message", language.message(error.flaw())))
                .toList();
        Map<String, Object> body = Json.object(
                "statusCode", problem.status(),
                "code", problem,
                "message", language.message(problem),
                "fields", fields,
                "requestId", requestId);
        body.putAll(failure.shown());
        Response response = Response.json(problem.status(), body).with("Content-Language", Codes.of(language));
        return switch (problem) {
            case UNAUTHORIZED -> response.with("WWW-Authenticate", "Bearer");
            case SERVICE_UNAVAILABLE,
                    MIGRATION_REQUIRED,
                    ACCOUNT_DAMAGED,
                    TOO_MANY_INVITATIONS,
                    TOO_MANY_ADDITIONS,
                    TOO_MANY_GRANTS ->
                response.with(
                        "Retry-After",
                        Long.toString(Math.max(1, failure.retryAfter().toSeconds())));
            default -> response;
        };
    }
}
