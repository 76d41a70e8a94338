package usersauth.tools.check;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;
import software.amazon.awssdk.services.dynamodb.model.TransactionCanceledException;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.outbox.Task;
import usersauth.support.Conflict;

/**
 * Writes of whole items, each on condition that the table still has what was seen there. The layer's own writes go by
 * the model and its revision, and a damaged item may have neither.
 */
public final class Transaction {
    private record Condition(
            String expression,
            @Nullable Map<String, String> names,
            @Nullable Map<String, AttributeValue> values) {}

    private final Table table;
    private final Map<Key, TransactWriteItem> actions = new LinkedHashMap<>();

    public Transaction(Table table) {
        this.table = table;
    }

    /** A null for what was seen stands for no item, here and below. */
    public Transaction put(Item item, @Nullable Item seen) {
        Condition still = still(seen);
        actions.put(
                item.key(),
                TransactWriteItem.builder()
                        .put(put -> put.tableName(table.name())
                                .item(item.attributes())
                                .conditionExpression(still.expression())
                                .expressionAttributeNames(still.names())
                                .expressionAttributeValues(still.values()))
                        .build());
        return this;
    }

    public Transaction enqueue(Task task) {
        return put(ItemWriter.write(task), null);
    }

    Transaction remove(Item seen) {
        Condition still = still(seen);
        actions.put(
                seen.key(),
                TransactWriteItem.builder()
                        .delete(delete -> delete.tableName(table.name())
                                .key(seen.key().attributes())
                                .conditionExpression(still.expression())
                                .expressionAttributeNames(still.names())
                                .expressionAttributeValues(still.values()))
                        .build());
        return this;
    }

    public Transaction restOn(Key key, @Nullable Item seen) {
        Condition still = still(seen);
        actions.putIfAbsent(
                key,
                TransactWriteItem.builder()
                        .conditionCheck(check -> check.tableName(table.name())
                                .key(key.attributes())
                                .conditionExpression(still.expression())
                                .expressionAttributeNames(still.names())
                                .expressionAttributeValues(still.values()))
                        .build());
        return this;
    }

    public int size() {
        return actions.size();
    }

    /** False if something that it rests on has changed, or is being changed. Nothing was written then. */
    public boolean commit() {
        return Conflict.retry(throttles -> tryToCommit());
    }

    private boolean tryToCommit() {
        try {
            table.client().transactWriteItems(request -> request.transactItems(actions.values()));
            return true;
        } catch (TransactionCanceledException e) {
            if (e.cancellationReasons().stream()
                    .noneMatch(reason ->
                            String.valueOf(reason.code()).matches("ConditionalCheckFailed|TransactionConflict"))) {
                throw Table.meaningOf(e);
            }
            return false;
        }
    }

    private static Condition still(@Nullable Item seen) {
        if (seen == null) {
            return new Condition("attribute_not_exists(pk)", null, null);
        }
        AttributeValue revision = seen.attributes().get("revision");
        if (revision != null) {
            return new Condition("revision = :seen", null, Map.of(":seen", revision));
        }
        Map<String, String> names = new HashMap<>();
        Map<String, AttributeValue> values = new HashMap<>();
        StringBuilder expression = new StringBuilder("attribute_not_exists(revision)");
        seen.attributes().forEach((name, value) -> {
            if (value.s() != null || value.n() != null) {
                String alias = "a" + names.size();
                names.put("#" + alias, name);
                values.put(":" + alias, value);
                expression.append(" AND #").append(alias).append(" = :").append(alias);
            }
        });
        return new Condition(expression.toString(), names, values);
    }
}
