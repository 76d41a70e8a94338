package usersauth.tools.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.yaml.snakeyaml.Yaml;
import usersauth.tools.support.Home;
import usersauth.tools.support.TextFiles;

/** docs/asyncapi.yaml. Every event that a test's stack publishes is held to it. */
public final class AsyncApi {
    public static final Path FILE = Home.current().root().resolve("docs/asyncapi.yaml");
    public static final JsonNode SPEC = Trees.MAPPER.valueToTree(new Yaml().load(TextFiles.read(FILE)));

    private static final Map<String, JsonSchema> COMPILED = new ConcurrentHashMap<>();

    private AsyncApi() {}

    /** The lines of a stack's event log. Billing's are left out, since tests send malformed ones on purpose. */
    public static void assertDescribes(List<String> lines) {
        for (String line : lines) {
            JsonNode detail = Trees.parse(line);
            String type = detail.path("type").asText();
            if (!SPEC.at("/channels/billing/messages").has(type)) {
                assertThat(SPEC.at("/channels/ours/messages").has(type))
                        .as("docs/asyncapi.yaml has %s", type)
                        .isTrue();
                assertThat(faultsOf(type, detail))
                        .as("%s against docs/asyncapi.yaml", line)
                        .isEmpty();
            }
        }
    }

    public static Set<ValidationMessage> faultsOf(String type, JsonNode detail) {
        return COMPILED.computeIfAbsent(type, AsyncApi::compile).validate(detail);
    }

    public static JsonNode payloadOf(String type) {
        return SPEC.at("/components/messages/" + type + "/payload");
    }

    /** The document lets a consumer expect new fields, but we may send none that it does not describe. */
    private static JsonSchema compile(String type) {
        ObjectNode whole = payloadOf(type).deepCopy();
        whole.put("additionalProperties", false).set("components", SPEC.get("components"));
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
                .getSchema(
                        whole,
                        SchemaValidatorsConfig.builder()
                                .formatAssertionsEnabled(true)
                                .build());
    }
}
