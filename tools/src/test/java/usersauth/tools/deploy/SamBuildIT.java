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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import usersauth.support.Json;
import usersauth.tools.fixture.Seeder;
import usersauth.tools.harness.LambdaRuntime;
import usersauth.tools.harness.Ran;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.harness.TestStack;
import usersauth.tools.stack.Stack;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;
import usersauth.tools.support.TextFiles;

@Tag("external")
class SamBuildIT {
    private static final Path ROOT = Home.current().root();
    private static final Path BUILD = SharedEmulator.scratch("sam").resolve("build");
    private static Path project;

    static String sam() {
        return ROOT.resolve(".venv/checks/bin/sam").toString();
    }

    /** In a copy with nothing built, as in a fresh clone. */
    @BeforeAll
    static void build() throws IOException {
        project = BUILD.resolveSibling("a project");
        Ran files = Ran.program(ROOT, Map.of(), "git", "ls-files", "--cached", "--others", "--exclude-standard");
        for (String file : files.expect(0).out().lines().toList()) {
            if (Files.exists(ROOT.resolve(file))) {
                Files.createDirectories(project.resolve(file).getParent());
                Files.copy(ROOT.resolve(file), project.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        Ran.program(project, Map.of(), sam(), "build", "--build-dir", BUILD.toString())
                .expect(0);
    }

    static Stream<String> functions() {
        return Template.of(Home.current()).functions().stream().map(Template.FunctionSpec::name);
    }

    @Test
    void theTemplatePassesLint() {
        assertThat(Ran.program(project, Map.of(), sam(), "validate", "--lint")
                        .expect(0)
                        .out())
                .contains("is a valid SAM Template");
    }

    /** With the settings that `up` writes for `sam local`, which passes on only those that the template declares. */
    @ParameterizedTest
    @MethodSource("functions")
    void eachFunctionAnswersItsSampleOnAwsRuntimeClient(String function) throws Exception {
        Template template = Template.read(BUILD.resolve("template.yaml"));
        Template.FunctionSpec spec = template.function(function);
        try (TestStack stack = new TestStack()) {
            Seeder.seed(Stack.personas(), stack.wiring(), stack.stack().info());
            Map<String, String> settings = TextFiles.readJson(
                            stack.stack().info().state().resolve("sam-env-host.json"))
                    .child(function)
                    .texts();
            settings.keySet().removeIf(name -> !name.startsWith("AWS_") && !isDeclared(spec, name));
            String sample = Template.of(Home.current()).function(function).shortName();

            try (LambdaRuntime lambda = new LambdaRuntime(
                    spec, BUILD.resolve(spec.codeUri()), BUILD.resolve(template.layerUri()), settings)) {
                JsonNode answer = lambda.invoke(
                        Json.parse(stack.cli("event", sample).out()).values());

                assertThat(answer.path("swept").asBoolean()
                                || answer.path("statusCode").asInt() / 100 == 2)
                        .as(answer + lambda.log())
                        .isTrue();
            }
        }
    }

    private static boolean isDeclared(Template.FunctionSpec spec, String name) {
        return Stream.of(spec.globals(), spec.properties())
                .anyMatch(
                        source -> source.child("Environment").child("Variables").get(name) != null);
    }
}
