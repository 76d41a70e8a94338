package usersauth.tools.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import usersauth.tools.cli.Main;
import usersauth.tools.stack.AwsResources;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.support.TextFiles;

/** A command that has ended. */
public record Ran(int exit, String out, String err) {

    public static synchronized Ran inProcess(String... arguments) {
        PrintStream realOut = System.out;
        PrintStream realErr = System.err;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        System.setOut(new PrintStream(out, true, UTF_8));
        System.setErr(new PrintStream(err, true, UTF_8));
        try {
            return new Ran(Main.run(arguments), out.toString(UTF_8), err.toString(UTF_8));
        } finally {
            System.setOut(realOut);
            System.setErr(realErr);
        }
    }

    public static Ran program(Path directory, Map<String, String> environment, String... command) {
        try {
            Path output = SharedEmulator.scratch("output");
            Process process = builder(directory, environment, output, command).start();
            process.getOutputStream().close();
            if (!process.waitFor(20, TimeUnit.MINUTES)) {
                process.destroy();
            }
            return new Ran(
                    process.waitFor(), TextFiles.read(output.resolve("out")), TextFiles.read(output.resolve("err")));
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The child gets none of the developer's AWS or Clerk settings, and writes to the files out and err. */
    public static ProcessBuilder builder(
            Path directory, Map<String, String> environment, Path output, String... command) {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(output.resolve("out").toFile())
                .redirectError(output.resolve("err").toFile());
        Map<String, String> inherited = builder.environment();
        inherited.keySet().removeAll(StackInfo.settingsIn(inherited).keySet());
        inherited.keySet().removeIf(name -> name.startsWith("AWS_"));
        inherited.putAll(Map.of(
                "AWS_ACCESS_KEY_ID", "local",
                "AWS_SECRET_ACCESS_KEY", "local",
                "AWS_REGION", AwsResources.REGION,
                "AWS_DEFAULT_REGION", AwsResources.REGION,
                "AWS_ENDPOINT_URL", SharedEmulator.endpoint().toString(),
                "AWS_EC2_METADATA_DISABLED", "true",
                "SAM_CLI_TELEMETRY", "0"));
        inherited.putAll(environment);
        return builder;
    }

    public Ran expect(int status) {
        assertThat(exit).as(out + err).isEqualTo(status);
        return this;
    }

    public JsonNode json() {
        return Trees.parse(expect(0).out());
    }

    public List<JsonNode> lines() {
        return out.lines().map(Trees::parse).toList();
    }
}
