package usersauth.tools.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import usersauth.support.Json;
import usersauth.tools.support.Exchange;

/** Plays API Gateway's HTTP API: routing, CORS and payload 2.0 events. It does not throttle. */
public final class Gateway implements Consumer<Exchange> {
    private final List<Template.Route> routes;
    private final Json cors;
    private final Set<String> origins;
    private final Functions functions;
    private final Consumer<String> log;

    public Gateway(Template template, Set<String> origins, Functions functions, Consumer<String> log) {
        // A literal segment wins over a parameter, so /users/me is not an id.
        this.routes = template.routes().stream()
                .sorted(Comparator.comparing(route -> route.path().contains("{")))
                .toList();
        this.cors = template.properties("Api").child("CorsConfiguration");
        this.origins = origins;
        this.functions = functions;
        this.log = log;
    }

    @Override
    public void accept(Exchange exchange) {
        if (answeredPreflight(exchange)) {
            return;
        }
        if (exchange.body().length > Exchange.MAX_BODY_BYTES) {
            exchange.json(413, Map.of("message", "Request Entity Too Large"));
            return;
        }
        for (Template.Route route : routes) {
            Optional<Map<String, String>> parameters = match(route, exchange);
            if (parameters.isPresent()) {
                forward(exchange, route, parameters.get());
                return;
            }
        }
        exchange.json(404, Map.of("message", "Not Found"));
    }

    private boolean answeredPreflight(Exchange exchange) {
        boolean preflight = exchange.method().equals("OPTIONS")
                && !exchange.header("Access-Control-Request-Method").isEmpty();
        if (origins.contains(exchange.header("Origin"))) {
            exchange.addHeader("Access-Control-Allow-Origin", exchange.header("Origin"));
            exchange.addHeader("Vary", "Origin");
            if (preflight) {
                exchange.addHeader("Access-Control-Allow-Methods", corsList("AllowMethods"));
                exchange.addHeader("Access-Control-Allow-Headers", corsList("AllowHeaders"));
                exchange.addHeader("Access-Control-Max-Age", Long.toString(cors.number("MaxAge", 0)));
            } else {
                exchange.addHeader("Access-Control-Expose-Headers", corsList("ExposeHeaders"));
            }
        }
        if (preflight) {
            exchange.reply(204, new byte[0]);
        }
        return preflight;
    }

    private String corsList(String name) {
        return ((List<?>) requireNonNull(cors.get(name)))
                .stream().map(String::valueOf).collect(Collectors.joining(","));
    }

    private void forward(Exchange exchange, Template.Route route, Map<String, String> parameters) {
        Json answer;
        try {
            answer = Json.parse(functions.invoke(route.function(), Json.write(event(exchange, route, parameters))));
        } catch (LoadedFunction.Crash crash) {
            log.accept(Json.write(Json.object("level", "ERROR", "message", "crashed", "cause", crash.getMessage())));
            exchange.json(500, Map.of("message", "Internal Server Error"));
            return;
        }
        answer.child("headers").texts().forEach(exchange::addHeader);
        exchange.reply(
                (int) answer.number("statusCode", 200), answer.text("body", "").getBytes(UTF_8));
    }

    /** An HTTP API decodes the path first, so an encoded slash divides it and an encoded question mark ends it. */
    private static String pathOf(Exchange exchange) {
        return URLDecoder.decode(exchange.path().replace("+", "%2B"), UTF_8).split("\\?", 2)[0];
    }

    private static Optional<Map<String, String>> match(Template.Route route, Exchange exchange) {
        String[] wanted = route.path().split("/", -1);
        String[] given = pathOf(exchange).split("/", -1);
        if (!route.method().equals(exchange.method()) || wanted.length != given.length) {
            return Optional.empty();
        }
        Map<String, String> parameters = new HashMap<>();
        for (int i = 0; i < wanted.length; i++) {
            if (wanted[i].startsWith("{")) {
                parameters.put(wanted[i].substring(1, wanted[i].length() - 1), given[i]);
            } else if (!wanted[i].equals(given[i])) {
                return Optional.empty();
            }
        }
        return Optional.of(parameters);
    }

    private static Map<String, Object> event(Exchange exchange, Template.Route route, Map<String, String> parameters) {
        Map<String, String> query = new LinkedHashMap<>();
        exchange.query().forEach((name, values) -> query.put(name, String.join(",", values)));
        String text = new String(exchange.body(), UTF_8);
        boolean plain = exchange.header("Content-Type").matches("(?i)application/json.*|text/.*")
                && Arrays.equals(text.getBytes(UTF_8), exchange.body());
        Map<String, Object> http = Json.object(
                "method", exchange.method(),
                "path", pathOf(exchange),
                "protocol", "HTTP/1.1",
                "sourceIp", "127.0.0.1",
                "userAgent", exchange.header("User-Agent"));
        return Json.object(
                "version",
                "2.0",
                "routeKey",
                route.key(),
                "rawPath",
                pathOf(exchange),
                "rawQueryString",
                exchange.rawQuery(),
                "headers",
                exchange.headers(),
                "queryStringParameters",
                query,
                "pathParameters",
                parameters,
                "requestContext",
                Json.object("http", http, "routeKey", route.key(), "stage", "$default"),
                "body",
                plain ? text : Base64.getEncoder().encodeToString(exchange.body()),
                "isBase64Encoded",
                !plain && exchange.body().length > 0);
    }
}
