package usersauth.tools.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import usersauth.account.User;
import usersauth.lambda.Wiring;
import usersauth.support.Conflict;
import usersauth.support.Json;
import usersauth.tools.fixture.Seeder;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.TextFiles;

/** What only the local stack serves: seeding, and Lambda's Invoke. Both give an operator's rights to whoever calls. */
final class LocalRoutes {
    static final String SEED = "/local/seed";
    static final String FUNCTIONS = "/2015-03-31/functions/";

    private static final Pattern INVOKE =
            Pattern.compile(FUNCTIONS + "(?:.*function:)?([^/:]+)(?::[^/:]+)?/invocations");

    private final Template template;
    private final Functions functions;
    private final StackInfo info;
    private final Supplier<Wiring> wiring;

    LocalRoutes(Template template, Functions functions, StackInfo info, Supplier<Wiring> wiring) {
        this.template = template;
        this.functions = functions;
        this.info = info;
        this.wiring = wiring;
    }

    /** A browser lets any page post to loopback, but names that page's origin. */
    void serve(Exchange exchange) {
        Matcher invoke = INVOKE.matcher(URLDecoder.decode(exchange.path(), UTF_8));
        if (!List.of("", info.apiUrl(), info.apiUrl().replace("127.0.0.1", "localhost"))
                .contains(exchange.header("Origin"))) {
            exchange.json(403, Map.of("message", "Another origin's page may not call this route."));
        } else if (!exchange.method().equals("POST")
                || !(invoke.matches() || exchange.path().equals(SEED))) {
            exchange.json(404, Map.of("message", "Not Found"));
        } else if (exchange.body().length > Exchange.MAX_BODY_BYTES) {
            refuse(exchange, 413, "RequestTooLargeException", "The body may be 6 MB.");
        } else if (invoke.matches()) {
            invoke(invoke.group(1), exchange);
        } else {
            seed(exchange);
        }
    }

    private void seed(Exchange exchange) {
        Json fixture = TextFiles.json(TextFiles.decode(exchange.body(), "the body"), "the body");
        try (Wiring direct = wiring.get()) {
            List<User> users = Conflict.retry(conflicts -> Seeder.seed(fixture, direct, info));
            Map<String, Object> answer = Json.object(
                    "users",
                    users.stream()
                            .map(user -> Json.object(
                                    "id",
                                    user.id(),
                                    "email",
                                    user.login().email() == null
                                            ? null
                                            : user.login().email().value()))
                            .toList());
            Optional.of(Seeder.warnings(fixture, users))
                    .filter(any -> !any.isEmpty())
                    .ifPresent(any -> answer.put("warnings", any));
            exchange.json(200, answer);
        }
    }

    private void invoke(String name, Exchange exchange) {
        Optional<String> function = template.functions().stream()
                .filter(spec -> spec.name().equals(name) || spec.shortName().equals(name))
                .map(Template.FunctionSpec::name)
                .findFirst();
        String type = exchange.header("X-Amz-Invocation-Type");
        String event = exchange.body().length == 0 ? "{}" : new String(exchange.body(), UTF_8);
        if (function.isEmpty()) {
            refuse(
                    exchange,
                    404,
                    "ResourceNotFoundException",
                    "Function not found. Use its name in template.yaml, such as LookupFunction.");
        } else if (!isJson(event)) {
            refuse(exchange, 400, "InvalidRequestContentException", "Could not parse request body into json");
        } else if (type.equals("DryRun")) {
            exchange.reply(204, new byte[0]);
        } else {
            String answer = answerOf(
                    function.get(),
                    event,
                    type.equals("Event") ? header -> {} : header -> exchange.addHeader("X-Amz-Function-Error", header));
            exchange.addHeader("Content-Type", "application/json");
            exchange.addHeader("X-Amz-Executed-Version", "$LATEST");
            exchange.reply(
                    type.equals("Event") ? 202 : 200, type.equals("Event") ? new byte[0] : answer.getBytes(UTF_8));
        }
    }

    private String answerOf(String function, String event, Consumer<String> failed) {
        try {
            return functions.invoke(function, event);
        } catch (LoadedFunction.Crash crash) {
            Throwable thrown = requireNonNull(crash.getCause());
            failed.accept("Unhandled");
            return Json.write(Json.object(
                    "errorMessage",
                    thrown.getMessage(),
                    "errorType",
                    thrown.getClass().getName(),
                    "stackTrace",
                    List.of()));
        }
    }

    private static boolean isJson(String text) {
        try {
            JSON.std.anyFrom(text);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static void refuse(Exchange exchange, int status, String type, String message) {
        exchange.addHeader("X-Amzn-ErrorType", type);
        exchange.json(status, Map.of("Type", "User", "message", message));
    }
}
