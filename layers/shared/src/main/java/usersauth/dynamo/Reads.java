package usersauth.dynamo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import usersauth.aws.Aws;
import usersauth.support.Json;

/**
 * GetItem and Query, the calls that every request makes, through the SDK's signer alone. Building its generated
 * client is a third of a cold start. Both are strongly consistent.
 */
final class Reads {
    private static final int PAGE_SIZE = 500;

    private final Aws aws;
    private final String table;

    Reads(Aws aws, String table) {
        this.aws = aws;
        this.table = table;
    }

    Optional<Item> get(Key key) {
        Map<String, Object> wanted = Map.of("pk", Map.of("S", key.pk()), "sk", Map.of("S", key.sk()));
        Json answer = call("GetItem", Json.object("Key", wanted));
        return answer.get("Item") == null ? Optional.empty() : Optional.of(new Item(attributes(answer.child("Item"))));
    }

    List<Item> range(String pk, String from, String to, int limit, boolean ascending) {
        Map<String, Object> query = Json.object(
                "KeyConditionExpression",
                "pk = :pk AND sk BETWEEN :from AND :to",
                "ExpressionAttributeValues",
                Map.of(":pk", Map.of("S", pk), ":from", Map.of("S", from), ":to", Map.of("S", to)));
        if (!ascending) {
            query.put("ScanIndexForward", false);
        }
        List<Item> items = new ArrayList<>();
        while (true) {
            query.put("Limit", Math.min(PAGE_SIZE, limit - items.size()));
            Json page = call("Query", query);
            page.children("Items").forEach(item -> items.add(new Item(attributes(item))));
            Map<String, Object> last = page.child("LastEvaluatedKey").values();
            if (last.isEmpty() || items.size() >= limit) {
                return items;
            }
            query.put("ExclusiveStartKey", last);
        }
    }

    private Json call(String action, Map<String, Object> input) {
        input.put("TableName", table);
        input.put("ConsistentRead", true);
        return aws.read(Table.SERVICE, action, input, "DynamoDB");
    }

    private static Map<String, AttributeValue> attributes(Json item) {
        Map<String, AttributeValue> attributes = new HashMap<>();
        item.values().forEach((name, value) -> attributes.put(name, attribute(Json.of(value))));
        return attributes;
    }

    /** A type that we never write reads as null. */
    private static AttributeValue attribute(Json value) {
        if (value.get("S") instanceof String text) {
            return AttributeValue.fromS(text);
        } else if (value.get("N") instanceof String digits) {
            return AttributeValue.fromN(digits);
        } else if (value.get("BOOL") instanceof Boolean flag) {
            return AttributeValue.fromBool(flag);
        } else if (value.get("SS") instanceof List<?> texts) {
            return AttributeValue.fromSs(texts.stream().map(String::valueOf).toList());
        }
        return value.get("M") == null
                ? AttributeValue.fromNul(true)
                : AttributeValue.fromM(attributes(value.child("M")));
    }
}
