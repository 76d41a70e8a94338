package usersauth.tools.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.tests.EventLoader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import usersauth.lambda.Wiring;
import usersauth.priming.OfflineContext;
import usersauth.support.Json;
import usersauth.tools.fixture.Seeder;
import usersauth.tools.stack.Emulator;
import usersauth.tools.stack.SampleEvents;
import usersauth.tools.stack.Stack;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Home;

/**
 * What one function needs around it: an emulator with the personas in its table, Clerk's stand-in, and the template's
 * settings. The test builds the handler and calls it itself, so no jar and no gateway take part.
 */
public final class HandlerStack implements AfterAllCallback {
    /** The id of the persona user_member, whom most samples name. */
    public static final String MEMBER_ID = "00000000-0000-4000-8000-000000000004";

    private final Home home = Home.current();
    private final Queue<String> log = new ConcurrentLinkedQueue<>();
    private final Queue<Wiring> wirings = new ConcurrentLinkedQueue<>();
    private final String function;
    private final Emulator emulator;
    private final Stack stack;
    private final Wiring wiring;

    /** The function is named as its module and its sample are. */
    public HandlerStack(String function) {
        this.function = function;
        Path state;
        try {
            state = Files.createTempDirectory(Files.createDirectories(Path.of("target", "test-state")), "stack-");
            ClerkKey.putIn(state);
            emulator = Emulator.start(home, state, false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        stack = new Stack(
                Exchange.server(0),
                new Stack.Options(
                        home,
                        state,
                        function,
                        emulator.endpoint(),
                        Map.of("STAGE", "test"),
                        log::add,
                        Clock.systemUTC()));
        stack.info().askStandIn("/dev/webhooks", Map.of("echo", false));
        stack.announce();
        wiring = wiring(Map.of());
    }

    public Wiring wiring() {
        return wiring;
    }

    /** With these settings laid over the function's own. */
    public Wiring wiring(Map<String, String> changes) {
        Map<String, String> settings =
                stack.info().settingsOf(Template.of(home).function(function).name());
        settings.putAll(changes);
        Wiring made = new Wiring(settings, log::add, Clock.systemUTC());
        wirings.add(made);
        return made;
    }

    /** Every call to the table fails. */
    public Wiring wiringWithoutTable() {
        return wiring(Map.of("TABLE_NAME", "no-such-table"));
    }

    /** The function's file in events/, as AWS's own serializer reads it. Its token or signature is a placeholder. */
    public APIGatewayV2HTTPEvent sample() {
        return EventLoader.loadApiGatewayHttpEvent(fileOf(function));
    }

    /** A file in events/, for a function that takes a map. */
    @SuppressWarnings("unchecked")
    public Map<String, Object> sample(String name) {
        return EventLoader.loadEvent(fileOf(name), Map.class);
    }

    /** The sample with a valid token of its own caller, or a valid signature. */
    public APIGatewayV2HTTPEvent event() {
        return validated(sample(), null);
    }

    public APIGatewayV2HTTPEvent eventFrom(String clerkId) {
        return validated(sample(), clerkId);
    }

    public APIGatewayV2HTTPEvent eventWith(String body) {
        APIGatewayV2HTTPEvent event = sample();
        event.setBody(body);
        return validated(event, null);
    }

    /** For another route of the same function; the route is a method and a path without parameters. */
    public APIGatewayV2HTTPEvent eventFor(String route, String body) {
        APIGatewayV2HTTPEvent event = eventWith(body);
        String[] parts = route.split(" ", 2);
        event.setRouteKey(route);
        event.setRawPath(parts[1]);
        event.getRequestContext().getHttp().setMethod(parts[0]);
        return event;
    }

    /** The fixture is JSON with single quotes. */
    public void seed(String fixture) {
        Seeder.seed(Json.parse(Trees.quoted(fixture)), wiring, stack.info());
    }

    public static <I, O> O invoke(RequestHandler<I, O> handler, I event) {
        return handler.handleRequest(event, new OfflineContext(Duration.ofMinutes(1)));
    }

    public Set<Map<String, AttributeValue>> items() {
        return wiring
                .table()
                .client()
                .scanPaginator(scan -> scan.tableName(wiring.table().name()).consistentRead(true))
                .items()
                .stream()
                .collect(Collectors.toSet());
    }

    public void assertTableUnchangedBy(Runnable work) {
        Set<Map<String, AttributeValue>> before = items();
        work.run();
        assertThat(items()).isEqualTo(before);
    }

    @Override
    public void afterAll(ExtensionContext context) throws IOException {
        try (emulator;
                stack) {
            wirings.forEach(Wiring::close);
        }
        assertThat(String.join("\n", log)).as("the log").doesNotContain("eyJ", "whsec_", "sk_test_", "@example.com");
    }

    private APIGatewayV2HTTPEvent validated(APIGatewayV2HTTPEvent event, @Nullable String clerkId) {
        Json given = new Json(Json.object("headers", event.getHeaders(), "body", event.getBody()));
        event.setHeaders(new Json(SampleEvents.refreshed(given, stack.info(), clerkId))
                .child("headers")
                .texts());
        return event;
    }

    private String fileOf(String name) {
        return home.root().resolve("events").resolve(name + ".json").toString();
    }
}
