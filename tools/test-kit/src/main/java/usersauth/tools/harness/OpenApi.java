package usersauth.tools.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.yaml.snakeyaml.Yaml;
import usersauth.tools.support.Home;
import usersauth.tools.support.TextFiles;

/** docs/openapi.yaml. Every answer that a test gets through the gateway is held to it. */
public final class OpenApi {
    public static final JsonNode SPEC = Trees.MAPPER.valueToTree(
            new Yaml().load(TextFiles.read(Home.current().root().resolve("docs/openapi.yaml"))));

    private static final Map<JsonNode, JsonSchema> COMPILED = new ConcurrentHashMap<>();

    private OpenApi() {}

    public static void assertDescribes(String method, String target, Reply reply) {
        String path = target.split("\\?", 2)[0];
        JsonNode paths = SPEC.get("paths");
        JsonNode operation = paths.path(
                        paths.has(path)
                                ? path
                                : paths.properties().stream()
                                        .map(Map.Entry::getKey)
                                        .filter(template -> path.matches(template.replaceAll("\\{\\w+}", "[^/]*")))
                                        .findFirst()
                                        .orElse(path))
                .path(method.toLowerCase(Locale.ROOT));
        if (operation.isMissingNode()) {
            return;
        }
        JsonNode response = operation.path("responses").path(Integer.toString(reply.status()));
        assertThat(response.isMissingNode())
                .as(
                        "%s %s has no documented %d: %s",
                        method, path, reply.status(), reply.raw().body())
                .isFalse();
        JsonNode resolved =
                response.has("$ref") ? SPEC.at(response.get("$ref").asText().substring(1)) : response;
        resolved.path("headers")
                .fieldNames()
                .forEachRemaining(
                        name -> assertThat(reply.header(name)).as(name).isNotNull());
        if (resolved.has("content")) {
            assertValid(resolved.at("/content/application~1json/schema"), reply.json());
        } else {
            assertThat(reply.raw().body()).isEmpty();
        }
    }

    public static void assertValid(JsonNode schema, JsonNode value) {
        assertThat(COMPILED.computeIfAbsent(schema, OpenApi::compile).validate(value))
                .as("%s against docs/openapi.yaml", value)
                .isEmpty();
    }

    private static JsonSchema compile(JsonNode schema) {
        ObjectNode whole = schema.deepCopy();
        whole.set("components", SPEC.get("components"));
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(
                        whole,
                        SchemaValidatorsConfig.builder()
                                .formatAssertionsEnabled(true)
                                .build());
    }
}
