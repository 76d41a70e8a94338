package usersauth.tools.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import usersauth.support.Json;
import usersauth.tools.harness.LambdaRuntime;
import usersauth.tools.harness.SharedEmulator;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.stack.Template;

/** What {@code sam local invoke} does with a built template, with a JVM in place of each container. */
final class SamLocalRun {
    /** Nothing in it suits the local stack. */
    private static final Map<String, String> SHELL = Map.of(
            "AWS_REGION", "ap-south-1",
            "AWS_DEFAULT_REGION", "ap-south-1",
            "AWS_ACCESS_KEY_ID", "111111111111",
            "AWS_SESSION_TOKEN", "someone-elses",
            "TABLE_NAME", "another-project");

    private final Path built;
    private final Template template;
    private final Json environments;

    /** The project must have a samconfig.toml, and the files that a stack wrote in its .local. */
    SamLocalRun(Path project, Path built) {
        this.built = built;
        template = Template.read(built.resolve("template.yaml"));
        String[] functions =
                template.functions().stream().map(Template.FunctionSpec::name).toArray(String[]::new);
        environments = Json.parse(
                Sam.script(project, SHELL, "local_environment.py", functions).out());
    }

    /** The function can resolve one name, Docker Desktop's for the host, and that only if the stack is in reach. */
    LambdaRuntime start(String function, boolean stackInReach) throws IOException {
        Path hosts = Files.writeString(
                SharedEmulator.scratch("container").resolve("hosts"),
                stackInReach ? "127.0.0.1 " + StackInfo.DESKTOP_HOST + "\n" : "");
        Map<String, String> environment =
                new HashMap<>(environments.child(function).texts());
        environment.merge("JAVA_TOOL_OPTIONS", " -Djdk.net.hosts.file=\"" + hosts + "\"", String::concat);
        Template.FunctionSpec spec = template.function(function);
        return new LambdaRuntime(spec, built.resolve(spec.codeUri()), built.resolve(template.layerUri()), environment);
    }

    /** An HTTP function's 2xx, or any other's result that is neither a denial nor Lambda's report of an error. */
    static boolean succeeded(JsonNode answer) {
        return answer.has("statusCode")
                ? answer.get("statusCode").asInt() / 100 == 2
                : !answer.has("errorType") && answer.path("isAuthorized").asBoolean(true);
    }
}
