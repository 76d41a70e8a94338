package usersauth.tools.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import usersauth.support.Json;
import usersauth.tools.stack.Template;
import usersauth.tools.support.Home;
import usersauth.tools.support.TextFiles;

/** A function in a JVM of its own, under AWS's runtime interface client. */
public final class LambdaRuntime implements AutoCloseable {
    private final RuntimeApi api;
    private final Path task = SharedEmulator.scratch("task");
    private final Process process;

    /** Lambda puts the layer's jars, from /opt/java/lib, in the function's own class loader; so does this. */
    public LambdaRuntime(Template.FunctionSpec spec, Path code, Path layer, Map<String, String> settings)
            throws IOException {
        api = new RuntimeApi(Duration.ofSeconds(spec.number("Timeout")));
        Path lib = Files.createDirectories(task.resolve("lib"));
        for (Path folder : List.of(code.resolve("lib"), layer.resolve("java/lib"))) {
            try (Stream<Path> jars = Files.list(folder)) {
                for (Path jar : jars.toList()) {
                    Files.createSymbolicLink(lib.resolve(jar.getFileName()), jar.toAbsolutePath());
                }
            }
        }
        Map<String, String> environment = new HashMap<>(settings);
        environment.put("AWS_LAMBDA_RUNTIME_API", api.address());
        // The optimizing compiler changes only the speed, and takes most of the time. A later option can turn it on.
        environment.merge("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1", (given, quick) -> quick + " " + given);
        process = Ran.builder(
                        task,
                        environment,
                        task,
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        "-XX:+UseSerialGC",
                        "-Dorg.crac.Core.Compat=com.amazonaws.services.lambda.crac",
                        "--add-opens=java.base/java.util=ALL-UNNAMED",
                        "-cp",
                        Home.current().built().resolveSibling("lambda-runtime") + "/*",
                        "com.amazonaws.services.lambda.runtime.api.client.AWSLambda",
                        spec.handler())
                .start();
    }

    /** From the project's own build. */
    public static LambdaRuntime of(TestStack stack, String function, Map<String, String> extra) throws IOException {
        Path built = Home.current().built();
        Template template = Template.of(Home.current());
        Template.FunctionSpec spec = template.function(function);
        Map<String, String> settings = stack.stack().info().settingsOf(function);
        settings.putAll(extra);
        return new LambdaRuntime(spec, built.resolve(spec.codeUri()), built.resolve(template.layerUri()), settings);
    }

    /** Returns once initialisation, and under SnapStart both hooks, are over. */
    public void awaitReady() {
        awaitOrDeath(api::isReady);
    }

    public JsonNode invoke(Object event) {
        api.events.add(Json.write(event));
        awaitOrDeath(() -> !api.answers.isEmpty());
        return Trees.parse(api.answers.remove());
    }

    public String log() {
        return TextFiles.read(task.resolve("out")) + TextFiles.read(task.resolve("err"));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        api.close();
    }

    private void awaitOrDeath(BooleanSupplier condition) {
        // As long as Lambda waits for initialization and the hooks.
        await().atMost(Duration.ofSeconds(130))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> condition.getAsBoolean() || !process.isAlive());
        assertThat(condition.getAsBoolean()).as(this::log).isTrue();
    }
}
