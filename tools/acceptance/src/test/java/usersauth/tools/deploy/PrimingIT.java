package usersauth.tools.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.support.Json;
import usersauth.tools.harness.LambdaRuntime;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.TestClerk;
import usersauth.tools.harness.TestStack;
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

    static Stream<String> functions() {
        return Template.of(Home.current()).functions().stream().map(Template.FunctionSpec::name);
    }

    /** Every address in the function's settings is the wiretap's, so it would hear any call, a secret's included. */
    @ParameterizedTest
    @MethodSource("functions")
    void primingSucceedsWithoutAnyCall(String function) throws IOException {
        stack.wiretap.heal();
        try (LambdaRuntime lambda = LambdaRuntime.of(stack, function, SNAP_START)) {
            lambda.awaitReady();

            assertThat(lambda.log()).contains("\"primed\"").doesNotContain("ERROR", "answered");
            assertThat(stack.wiretap.heard()).isEmpty();
        }
    }

    /** A token for the very user of the rehearsal, signed by the real issuer, is looked up like any stranger's. */
    @Test
    void nothingOfTheRehearsalServesALaterRequest() throws IOException {
        try (LambdaRuntime lambda = LambdaRuntime.of(stack, "GetMeFunction", SNAP_START)) {
            lambda.awaitReady();
            stack.wiretap.heal();

            assertThat(lambda.invoke(eventFrom("user_known")).get("statusCode").asInt())
                    .isEqualTo(401);

            assertThat(stack.wiretap.heard())
                    .map(Wiretap.Call::toString)
                    .hasSize(5)
                    .contains("jwks GET /clerk/.well-known/jwks.json", "dynamodb Query")
                    .endsWith("dynamodb GetItem", "secretsmanager GetSecretValue", "clerk GET /users/user_known");
            assertThat(lambda.invoke(eventFrom(stack.clerk.signUp().clerkId()))
                            .get("body")
                            .asText())
                    .contains("\"pendingLegalConsents\":false");
        }
    }

    /** No request comes, so this is the pause's time limit; {@code JitTest} has the request. */
    @Test
    void aRestoredFunctionIsLeftWithBothCompilers() throws IOException {
        try (LambdaRuntime lambda = LambdaRuntime.of(stack, "GetUserFunction", SNAP_START)) {
            lambda.awaitReady();

            await().atMost(Duration.ofSeconds(30))
                    .untilAsserted(() -> assertThat(lambda.jcmd("Compiler.directives_print"))
                            .contains("Exclude:false")
                            .doesNotContain("Exclude:true"));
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

    /** The key set is withheld until the table has been called, and that call is refused. */
    @Test
    void theFirstRequestCallsTheTableBesideTheKeySetAndDoesNotDependOnIt() throws IOException {
        Map<String, Object> event = eventFrom(stack.clerk.signUp().clerkId());
        CompletableFuture<String> firstRead = new CompletableFuture<>();
        try (LambdaRuntime lambda = LambdaRuntime.of(stack, "GetMeFunction", SNAP_START)) {
            stack.wiretap.inject(call -> {
                if (call.is("jwks")) {
                    return upstream -> {
                        firstRead.join();
                        return upstream.get();
                    };
                }
                return firstRead.complete(call.body()) ? Wiretap.Fault.reply(400, "{\"__type\":\"Refused\"}") : null;
            });

            assertThat(lambda.invoke(event).get("statusCode").asInt()).isEqualTo(200);

            assertThat(firstRead.join()).contains("LEGAL");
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
    @ValueSource(strings = {"Scenery", "TlsRehearsal"})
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

    private static Map<String, Object> eventFrom(String clerkId) {
        return SampleEvents.refreshed(
                SampleEvents.read(Home.current(), "get-me"), stack.stack().info(), clerkId);
    }
}
