package usersauth.tools.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.support.Json;
import usersauth.tools.fixture.Seeder;
import usersauth.tools.harness.LambdaRuntime;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.Released;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.harness.TestStack;
import usersauth.tools.stack.SampleEvents;
import usersauth.tools.stack.Stack;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;

@Tag("external")
class SamBuildIT {
    private static final Path ROOT = Home.current().root();

    @RegisterExtension
    static final TestStack stack = new TestStack();

    private static Path project;
    private static SamLocalRun sam;

    /** In a copy with nothing built, as in a fresh clone. */
    @BeforeAll
    static void build() throws IOException {
        project = SharedEmulator.scratch("sam").resolve("a project");
        copySources();
        Sam.run(project, Map.of(), "build");
        Files.createSymbolicLink(project.resolve(".local"), stack.stack().info().state());
        sam = new SamLocalRun(project, project.resolve(".aws-sam/build"));
    }

    @BeforeEach
    void seed() {
        stack.wipe();
        Seeder.seed(Stack.personas(), stack.wiring(), stack.stack().info());
    }

    static Stream<String> functions() {
        return Template.of(Home.current()).functions().stream().map(Template.FunctionSpec::name);
    }

    static Stream<String> functionsBehindAToken() {
        return functions()
                .filter(function -> sampleOf(function).child("headers").text("authorization") != null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"eu-central-1", "il-central-1"})
    void theTemplatePassesLint(String region) {
        assertThat(Sam.run(project, Map.of(), "validate", "--lint", "--region", region)
                        .out())
                .contains("is a valid SAM Template");
    }

    @ParameterizedTest
    @MethodSource("functions")
    void eachFunctionAnswersTheEventCommandInTheEnvironmentThatSamGivesIt(String function) throws IOException {
        String event = stack.cli("event", shortNameOf(function)).expect(0).out();

        assertThat(event).doesNotContain("x-test-user-id");
        assertSucceeds(function, Json.parse(event));
    }

    @ParameterizedTest
    @MethodSource("functionsBehindAToken")
    void aSampleFileWorksAsItIs(String function) throws IOException {
        assertSucceeds(function, sampleOf(function));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"GetMeFunction", "ClerkWebhookFunction", "WorkerFunction", "AuthorizerFunction", "LookupFunction"
            })
    void aContainerThatCannotReachTheStackLogsTheRemedy(String function) throws IOException {
        try (LambdaRuntime lambda = sam.start(function, false)) {
            JsonNode answer = lambda.invoke(
                    Json.parse(stack.cli("event", shortNameOf(function)).out()).values());

            assertThat(SamLocalRun.succeeded(answer)).isFalse();
            assertThat(lambda.log()).contains("up --docker");
        }
    }

    /** The release's functions look for their table in the shell's region. */
    @Test
    void theSameCheckCatchesTheRelease() throws IOException {
        Path built = Released.FORMAT_1.home().built();
        Files.deleteIfExists(built.resolve(".local"));
        Files.createSymbolicLink(built.resolve(".local"), stack.stack().info().state());
        try (LambdaRuntime lambda = new SamLocalRun(built, built).start("GetMeFunction", true)) {
            JsonNode answer =
                    lambda.invoke(Json.parse(stack.cli("event", "get-me").out()).values());

            assertThat(answer.get("statusCode").asInt()).isEqualTo(503);
            assertThat(lambda.log()).contains("ResourceNotFoundException");
        } finally {
            Files.delete(built.resolve(".local"));
        }
    }

    private static void assertSucceeds(String function, Json event) throws IOException {
        try (LambdaRuntime lambda = sam.start(function, true)) {
            JsonNode answer = lambda.invoke(event.values());
            assertThat(SamLocalRun.succeeded(answer)).as(answer + lambda.log()).isTrue();
        }
    }

    private static Json sampleOf(String function) {
        return SampleEvents.read(Home.current(), shortNameOf(function));
    }

    private static String shortNameOf(String function) {
        return Template.of(Home.current()).function(function).shortName();
    }

    private static void copySources() throws IOException {
        Ran files = Ran.program(ROOT, Map.of(), "git", "ls-files", "--cached", "--others", "--exclude-standard");
        for (String file : files.expect(0).out().lines().toList()) {
            if (Files.exists(ROOT.resolve(file))) {
                Files.createDirectories(project.resolve(file).getParent());
                Files.copy(ROOT.resolve(file), project.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
    }
}
