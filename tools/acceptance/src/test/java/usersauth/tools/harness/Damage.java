package usersauth.tools.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.UUID;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import usersauth.dynamo.DynamoStore;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.tools.operator.Scans;

/** What a stray script does to the table, which raises no revision; and the backup that an operator then turns to. */
public final class Damage {
    private final Table table;
    private final DynamoDbClient client;

    public Damage(TestStack stack) {
        table = stack.wiring().table();
        client = table.client();
    }

    public void delete(Key key) {
        assertThat(client.deleteItem(delete -> delete.tableName(table.name())
                                .key(key.attributes())
                                .returnValues("ALL_OLD"))
                        .attributes())
                .as("%s", key)
                .isNotEmpty();
    }

    public void deleteAll(String type) {
        assertThat(keysOf(type)).as(type).isNotEmpty().allSatisfy(this::delete);
    }

    public void deletePartition(String pk) {
        assertThat(table.range(pk, DynamoStore.FIRST, DynamoStore.LAST, Integer.MAX_VALUE))
                .as(pk)
                .isNotEmpty()
                .allSatisfy(item -> delete(item.key()));
    }

    public List<Key> keysOf(String type) {
        return Scans.of(table, null)
                .filter(item -> type.equals(item.optionalText("item_type")))
                .map(Item::key)
                .toList();
    }

    /** A null removes the attribute. */
    public void set(Key key, String attribute, Object value) {
        Item item = new Item(new HashMap<>(table.getAll(List.of(key)).get(key).attributes()));
        assertThat(item.attributes().remove(attribute) != null || value != null)
                .as(attribute)
                .isTrue();
        put(item.with(attribute, value));
    }

    public void put(Item item) {
        client.putItem(put -> put.tableName(table.name()).item(item.attributes()));
    }

    /** Returns the name of a new table with the same items. */
    public String copy() {
        String name = "copy-" + UUID.randomUUID();
        client.createTable(create -> create.tableName(name)
                .billingMode("PAY_PER_REQUEST")
                .keySchema(
                        key -> key.attributeName("pk").keyType("HASH"),
                        key -> key.attributeName("sk").keyType("RANGE"))
                .attributeDefinitions(
                        key -> key.attributeName("pk").attributeType("S"),
                        key -> key.attributeName("sk").attributeType("S")));
        Scans.of(table, null)
                .forEach(item -> client.putItem(put -> put.tableName(name).item(item.attributes())));
        return name;
    }
}
