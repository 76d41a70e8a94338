package usersauth.tools.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;
import usersauth.account.Email;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.lambda.Wiring;
import usersauth.support.Json;
import usersauth.tools.check.Breach;
import usersauth.tools.check.TableCheck;
import usersauth.tools.fixture.Fixture;
import usersauth.tools.fixture.Seeder;
import usersauth.tools.stack.StackInfo;
import usersauth.tools.support.TextFiles;

/** A test's own way into the table, which passes neither a function nor the wiretap. */
public final class TestTable {
    private final Wiring wiring;
    private final StackInfo info;

    TestTable(Wiring wiring, StackInfo info) {
        this.wiring = wiring;
        this.info = info;
    }

    /** The fixture is JSON with single quotes. */
    public void seed(String fixture) {
        Seeder.seed(Json.parse(Trees.quoted(fixture)), wiring, info);
    }

    /** Seeds a user with no Clerk identity, and returns the id. */
    public String imported(String email, String fields) {
        seed("{'users':[{'email':'" + email + "'" + (fields.isEmpty() ? "" : "," + fields) + "}]}");
        return wiring.store().holderOf(Email.parse(email).orElseThrow()).orElseThrow();
    }

    /** A fixture's list of that many items; the template's %d is each one's number. */
    public static String many(String list, int count, String template) {
        return IntStream.range(0, count)
                .mapToObj(number -> template.formatted(number))
                .collect(Collectors.joining(",", "'" + list + "':[", "]"));
    }

    public JsonNode user(String id) {
        return Trees.of(Fixture.of(wiring.table(), id).orElseThrow());
    }

    /** Each as its id and status. */
    public List<String> subscriptionsOf(String userId) {
        return Trees.list(user(userId).get("subscriptions")).stream()
                .map(each -> each.get("id").asText() + " " + each.get("status").asText())
                .toList();
    }

    public String idOf(String email) {
        return wiring.store().holderOf(new Email(email)).orElseThrow();
    }

    public List<JsonNode> items() {
        return wiring
                .table()
                .client()
                .scanPaginator(scan -> scan.tableName(wiring.table().name()).consistentRead(true))
                .items()
                .stream()
                .map(item -> Trees.of(Fixture.plain(item)))
                .sorted(Comparator.comparing(
                        item -> item.get("pk").asText() + " " + item.get("sk").asText()))
                .toList();
    }

    /** The items as DynamoDB sends them. */
    public List<JsonNode> dump() {
        return wiring
                .table()
                .client()
                .scanPaginator(scan -> scan.tableName(wiring.table().name()))
                .items()
                .stream()
                .map(item -> Trees.of(WireItems.write(item)))
                .toList();
    }

    /** The same for some keys. An item that is absent is a missing node. */
    public Map<Key, JsonNode> dump(List<Key> keys) {
        Map<Key, JsonNode> items = new HashMap<>();
        keys.forEach(key -> items.put(key, Trees.MAPPER.missingNode()));
        wiring.table()
                .getAll(keys)
                .forEach((key, item) -> items.put(key, Trees.of(WireItems.write(item.attributes()))));
        return items;
    }

    /** Loads the dump of that format, and returns its items. */
    public List<String> load(int format) {
        List<String> lines = TextFiles.resource(TestTable.class, "/stored/format-" + format + "/table.jsonl")
                .lines()
                .toList();
        for (String line : lines) {
            wiring.table()
                    .client()
                    .putItem(put -> put.tableName(wiring.table().name()).item(WireItems.read(Trees.parse(line))));
        }
        return lines;
    }

    public List<JsonNode> items(String type) {
        return items().stream()
                .filter(item -> item.get("item_type").asText().equals(type))
                .toList();
    }

    public List<JsonNode> usersWith(String email) {
        return items("user").stream()
                .filter(user -> user.path("email").asText().equals(email))
                .map(this::withProfile)
                .toList();
    }

    public List<JsonNode> tasks() {
        return items().stream()
                .filter(item -> item.get("item_type").asText().endsWith("task"))
                .toList();
    }

    /** The tasks that are waiting, other than erasures. */
    public List<JsonNode> backlog() {
        return backlogIn(items());
    }

    public static List<JsonNode> backlogIn(List<JsonNode> items) {
        return items.stream()
                .filter(item -> item.get("item_type").asText().endsWith("task"))
                .filter(task -> !task.get("kind").asText().startsWith("erase"))
                .toList();
    }

    /** By the rules of {@code check}, which allow for the tasks that the worker still has. */
    public void assertSound() {
        List<Breach> broken = new ArrayList<>();
        new TableCheck(wiring.table(), wiring.clock(), note -> {}).find(broken::add);
        assertThat(broken).as("broken rules").isEmpty();
    }

    public void assertUnchangedBy(Runnable work) {
        List<JsonNode> before = items();
        work.run();
        assertThat(items()).isEqualTo(before);
    }

    Map<Key, Map<String, AttributeValue>> byKey() {
        return wiring
                .table()
                .client()
                .scanPaginator(scan -> scan.tableName(wiring.table().name()).consistentRead(true))
                .items()
                .stream()
                .collect(Collectors.toMap(item -> new Item(item).key(), item -> item));
    }

    /** Writes only what differs. */
    void become(Map<Key, Map<String, AttributeValue>> wanted) {
        Map<Key, Map<String, AttributeValue>> stored = byKey();
        List<WriteRequest> writes = new ArrayList<>();
        stored.forEach((key, item) -> {
            if (!wanted.containsKey(key)) {
                writes.add(WriteRequest.builder()
                        .deleteRequest(delete -> delete.key(Map.of("pk", item.get("pk"), "sk", item.get("sk"))))
                        .build());
            }
        });
        wanted.forEach((key, item) -> {
            if (!item.equals(stored.get(key))) {
                writes.add(
                        WriteRequest.builder().putRequest(put -> put.item(item)).build());
            }
        });
        for (int from = 0; from < writes.size(); from += 25) {
            List<WriteRequest> batch = writes.subList(from, Math.min(writes.size(), from + 25));
            wiring.table()
                    .client()
                    .batchWriteItem(request ->
                            request.requestItems(Map.of(wiring.table().name(), batch)));
        }
    }

    /** A user's item, with the profile that somebody who is waiting would get at sign-up. */
    public JsonNode withProfile(JsonNode item) {
        ObjectNode user = (ObjectNode) user(item.get("id").asText());
        return user.remove(user.properties().stream()
                .filter(field -> field.getValue().isNull() || (field.getValue().isArray() && !item.has(field.getKey())))
                .map(Map.Entry::getKey)
                .toList());
    }
}
