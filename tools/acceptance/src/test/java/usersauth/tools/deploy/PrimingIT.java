package usersauth.tools.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.functions.GetMeHandler;
import usersauth.lambda.EventCodec;
import usersauth.lambda.Wiring;
import usersauth.priming.OfflineContext;
import usersauth.priming.Priming;
import usersauth.support.Json;
import usersauth.tools.harness.LambdaRuntime;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.harness.Wiretap;
import usersauth.tools.stack.SampleEvents;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Home;

/** SnapStart's hooks, called by AWS's own runtime client as Lambda has it do. No snapshot is taken. */
@Tag("long")
class PrimingIT {
    private static final Map<String, String> SNAP_START = Map.of("AWS_LAMBDA_INITIALIZATION_TYPE", "snap-start");

    @RegisterExtension
    static final TestStack stack = new TestStack();

    /** The other is primed for {@link #nothingOfTheRehearsalServesALaterRequest}. */
    static Stream<String> functions() {
        return Template.of(Home.current()).functions().stream()
                .map(Template.FunctionSpec::name)
                .filter(name -> !name.equals("GetMeFunction"));
    }

    /** Every address in the function's settings is the wiretap's, so it would hear any call, a secret's included. */
    @ParameterizedTest
    @MethodSource("functions")
    void primingSucceedsWithoutAnyCall(String function) throws IOException {
        stack.wiretap.heal();
        try (LambdaRuntime lambda = LambdaRuntime.of(stack, function, SNAP_START)) {
            lambda.awaitReady();

            assertPrimedWithoutAnyCall(lambda);
        }
    }

    /** A token for the very user of the rehearsal, signed by the real issuer, is looked up like any stranger's. This one is primed with both compilers, as when deployed. */
    @Test
    void nothingOfTheRehearsalServesALaterRequest() throws IOException {
        Map<String, String> settings = stack.stack().info().settingsOf("GetMeFunction");
        settings.putAll(SNAP_START);
        settings.merge("JAVA_TOOL_OPTIONS", " -XX:TieredStopAtLevel=4", String::concat);
        stack.wiretap.heal();
        try (LambdaRuntime lambda = LambdaRuntime.of(stack, "GetMeFunction", settings)) {
            lambda.awaitReady();
            assertPrimedWithoutAnyCall(lambda);

            assertThat(lambda.invoke(eventFrom("user_known")).get("statusCode").asInt())
                    .isEqualTo(401);

            assertThat(stack.wiretap.heard())
                    .map(Wiretap.Call::toString)
                    .containsExactly(
                            "jwks GET /clerk/.well-known/jwks.json",
                            "dynamodb GetItem",
                            "secretsmanager GetSecretValue",
                            "clerk GET /users/user_known");
            assertThat(lambda.invoke(eventFrom(stack.clerk.signUp().clerkId()))
                            .get("body")
                            .asText())
                    .contains("\"pendingLegalConsents\":false");
        }
    }

    /** Each request of the rehearsal takes 20 s on the function's clock. */
    @Test
    void primingStopsAtItsDeadlineAndLeavesAWorkingFunction() {
        Map<String, Object> event = eventFrom(stack.clerk.signUp().clerkId());
        // Ahead, so that the rehearsal's tokens are not from the future however long they take to make.
        AtomicReference<Instant> now = new AtomicReference<>(Instant.now().plusSeconds(120));
        List<String> log = new CopyOnWriteArrayList<>();
        Function<Wiring, RequestHandler<APIGatewayV2HTTPEvent, ?>> slowTwin = twin -> {
            GetMeHandler handler = new GetMeHandler(twin);
            return (request, context) -> {
                now.set(now.get().plusSeconds(20));
                return handler.handleRequest(request, context);
            };
        };
        try (Wiring real = new Wiring(stack.stack().info().settingsOf("GetMeFunction"), log::add, now::get)) {
            GetMeHandler handler = new GetMeHandler(real);
            Priming.register(
                            real,
                            APIGatewayV2HTTPEvent.class,
                            slowTwin,
                            Priming.Script.thorough(rehearsal -> rehearsal.requests("GET", Map.of())))
                    .beforeCheckpoint(null);

            assertThat(log)
                    .map(line -> Trees.parse(line).get("message").asText())
                    .containsExactly("primed", "priming stopped at its deadline");
            assertThat(Trees.parse(log.get(0)).get("requests").asInt()).isEqualTo(5);
            now.set(Instant.now());
            APIGatewayV2HTTPEvent request = new EventCodec().fromJson(Json.write(event), APIGatewayV2HTTPEvent.class);
            assertThat(handler.handleRequest(request, new OfflineContext(Duration.ofMinutes(1)))
                            .getStatusCode())
                    .isEqualTo(200);
        }
    }

    /** The wiretap names a caller by the access key that signed, and the rehearsal's is another. */
    @Test
    void credentialsAreFetchedAfterTheRestoreFromWhereLambdaSays() throws IOException {
        List<String> askedWith = new CopyOnWriteArrayList<>();
        HttpServer server = Exchange.server(0);
        server.createContext("/", Exchange.handler(exchange -> {
            askedWith.add(exchange.header("Authorization"));
            exchange.json(
                    200,
                    Json.object(
                            "AccessKeyId",
                            "GetMeFunction",
                            "SecretAccessKey",
                            "local",
                            "Token",
                            "session",
                            "Expiration",
                            Instant.now().plusSeconds(3600)));
        }));
        server.start();
        Map<String, String> settings = new HashMap<>(SNAP_START);
        settings.put("LOCAL_AWS_ENDPOINT", "");
        settings.put("AWS_ENDPOINT_URL", stack.wiretap.url());
        settings.put("AWS_CONTAINER_CREDENTIALS_FULL_URI", Exchange.urlOf(server) + "/credentials");
        settings.put("AWS_CONTAINER_AUTHORIZATION_TOKEN", "of-the-container");
        Map<String, Object> event = eventFrom(stack.clerk.signUp().clerkId());
        try (LambdaRuntime lambda = LambdaRuntime.of(stack, "GetMeFunction", settings)) {
            lambda.awaitReady();
            assertThat(lambda.log()).contains("\"primed\"");
            assertThat(askedWith).isEmpty();
            stack.wiretap.heal();

            assertThat(lambda.invoke(event).get("statusCode").asInt()).isEqualTo(200);

            assertThat(askedWith).containsExactly("of-the-container");
            assertThat(stack.wiretap.heard())
                    .filteredOn(call -> call.is("dynamodb"))
                    .map(Wiretap.Call::caller)
                    .containsOnly("GetMeFunction");
        } finally {
            server.stop(0);
        }
    }

    /** Each kind of call loses its first connection unanswered, as if the other end had forgotten it. */
    @Test
    void aRestoredFunctionSurvivesDeadConnections() throws IOException {
        try (LambdaRuntime lambda = LambdaRuntime.of(stack, "GetMeFunction", SNAP_START)) {
            Set<String> cut = ConcurrentHashMap.newKeySet();
            Person person = stack.clerk.register(TestClerk.newEmail());
            stack.wiretap.inject(call -> cut.add(call.toString()) ? upstream -> null : null);

            assertThat(lambda.invoke(eventFrom(person.clerkId()))
                            .get("statusCode")
                            .asInt())
                    .isEqualTo(200);

            assertThat(cut).hasSizeGreaterThan(5);

            // Now the connections that die are ones that the pool has kept.
            cut.clear();
            assertThat(lambda.invoke(eventFrom(
                                    stack.clerk.register(TestClerk.newEmail()).clerkId()))
                            .get("statusCode")
                            .asInt())
                    .isEqualTo(200);
            assertThat(cut).hasSizeGreaterThan(3);
        }
    }

    /** As when a newer runtime lacks something that only the rehearsal uses. */
    @ParameterizedTest
    @ValueSource(strings = {"Scenery", "TlsRehearsal", "CompilerThreads"})
    void aClassThatPrimingCannotLinkLeavesAWorkingFunction(String missing, @TempDir Path layer) throws IOException {
        Path built = Home.current().built();
        Template template = Template.of(Home.current());
        Path lib = Files.createDirectories(layer.resolve("java/lib"));
        try (Stream<Path> jars = Files.list(built.resolve(template.layerUri()).resolve("java/lib"))) {
            for (Path jar : jars.toList()) {
                Files.copy(jar, lib.resolve(jar.getFileName()));
            }
        }
        try (FileSystem jar = FileSystems.newFileSystem(lib.resolve("shared.jar"))) {
            Files.delete(jar.getPath("usersauth/priming/" + missing + ".class"));
        }
        Template.FunctionSpec spec = template.function("GetMeFunction");
        Map<String, String> settings = stack.stack().info().settingsOf(spec.name());
        settings.putAll(SNAP_START);

        try (LambdaRuntime lambda = new LambdaRuntime(spec, built.resolve(spec.codeUri()), layer, settings)) {
            JsonNode answer = lambda.invoke(eventFrom(stack.clerk.signUp().clerkId()));

            assertThat(answer.path("statusCode").asInt()).as(lambda::log).isEqualTo(200);
            assertThat(lambda.log()).contains("priming failed", "NoClassDefFoundError");
        }
    }

    private static void assertPrimedWithoutAnyCall(LambdaRuntime lambda) {
        assertThat(lambda.log()).contains("\"primed\"").doesNotContain("ERROR", "answered");
        assertThat(stack.wiretap.heard()).isEmpty();
    }

    private static Map<String, Object> eventFrom(String clerkId) {
        return SampleEvents.refreshed(
                SampleEvents.read(Home.current(), "get-me"), stack.stack().info(), clerkId);
    }
}
