package usersauth.tools.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Items in DynamoDB's own JSON, for the types that the table holds. */
final class WireItems {
    private WireItems() {}

    static Map<String, AttributeValue> read(JsonNode item) {
        Map<String, AttributeValue> attributes = new HashMap<>();
        item.properties().forEach(attribute -> attributes.put(attribute.getKey(), readValue(attribute.getValue())));
        return attributes;
    }

    static Map<String, Object> write(Map<String, AttributeValue> attributes) {
        Map<String, Object> item = new HashMap<>();
        attributes.forEach((name, value) -> item.put(name, Map.of(value.type().name(), writeValue(value))));
        return item;
    }

    private static AttributeValue readValue(JsonNode typed) {
        String type = typed.fieldNames().next();
        JsonNode value = typed.get(type);
        return switch (type) {
            case "S" -> AttributeValue.fromS(value.asText());
            case "N" -> AttributeValue.fromN(value.asText());
            case "BOOL" -> AttributeValue.fromBool(value.asBoolean());
            case "SS" ->
                AttributeValue.fromSs(
                        Trees.list(value).stream().map(JsonNode::asText).toList());
            case "M" -> AttributeValue.fromM(read(value));
            default -> throw new IllegalArgumentException(type);
        };
    }

    private static Object writeValue(AttributeValue value) {
        return switch (value.type()) {
            case S -> value.s();
            case N -> value.n();
            case BOOL -> value.bool();
            case SS -> value.ss();
            case M -> write(value.m());
            default -> throw new IllegalArgumentException(value.type().name());
        };
    }
}
