package usersauth.tools.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchGetItemRequest;
import software.amazon.awssdk.services.dynamodb.model.BatchGetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemResponse;
import software.amazon.awssdk.services.dynamodb.model.CancellationReason;
import software.amazon.awssdk.services.dynamodb.model.ConditionCheck;
import software.amazon.awssdk.services.dynamodb.model.Delete;
import software.amazon.awssdk.services.dynamodb.model.DeleteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.DeleteItemResponse;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DescribeTableResponse;
import software.amazon.awssdk.services.dynamodb.model.GetItemRequest;
import software.amazon.awssdk.services.dynamodb.model.GetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.Put;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryResponse;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.ScanResponse;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItemsRequest;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItemsResponse;
import software.amazon.awssdk.services.dynamodb.model.TransactionCanceledException;
import software.amazon.awssdk.services.dynamodb.model.Update;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;

/** One table in a sorted map. It knows the calls that we make, with DynamoDB's limits, and throws on any other. */
public final class MemoryTable implements DynamoDbClient {
    private static final int MAX_ACTIONS = 100;
    private static final int MAX_ITEM_BYTES = 400 * 1024;
    private static final int MAX_TRANSACTION_BYTES = 4 * 1024 * 1024;
    private static final String RANGE = "pk = :pk AND sk BETWEEN :from AND :to";
    private static final Comparator<Key> ORDER =
            Comparator.comparing(Key::pk).thenComparing(Key::sk, MemoryTable::asUtf8);

    /** A null item is a deletion, unless the action is only a check. */
    private record Write(
            Key key,
            boolean allowed,
            boolean isCheck,
            @Nullable Map<String, AttributeValue> item) {}

    private final NavigableMap<Key, Item> items = new TreeMap<>(ORDER);
    private final Set<Key> tasks = new LinkedHashSet<>();
    private Consumer<TransactWriteItemsRequest> beforeWrite = request -> {};
    private long bytesRead;
    private long writes;

    /** In the order of their keys. */
    public synchronized List<Item> items() {
        return List.copyOf(items.values());
    }

    public synchronized @Nullable Item get(Key key) {
        return items.get(key);
    }

    /** As a stray script would, with no condition. */
    public synchronized void put(Item item) {
        items.put(item.key(), item);
        if (Key.holdsTasks(item.key().pk())) {
            tasks.add(item.key());
        }
    }

    public synchronized void delete(Key key) {
        items.remove(key);
        tasks.remove(key);
    }

    public synchronized MemoryTable copy() {
        MemoryTable copy = new MemoryTable();
        copy.become(this);
        return copy;
    }

    public synchronized void become(MemoryTable other) {
        items.clear();
        items.putAll(other.items);
        tasks.clear();
        tasks.addAll(other.tasks);
    }

    /** The size of all that gets and queries have returned. */
    public synchronized long bytesRead() {
        return bytesRead;
    }

    /** How many transactions have been committed. */
    public synchronized long writes() {
        return writes;
    }

    /** For races and outages: the hook runs before each transaction, and may write or throw. */
    public synchronized void beforeEachWrite(Consumer<TransactWriteItemsRequest> hook) {
        beforeWrite = hook;
    }

    /** In the order in which they were written. */
    synchronized List<Item> tasks() {
        return tasks.stream().map(key -> requireNonNull(items.get(key))).toList();
    }

    @Override
    public synchronized GetItemResponse getItem(GetItemRequest request) {
        Item item = items.get(keyOf(request.key()));
        return GetItemResponse.builder().item(item == null ? null : read(item)).build();
    }

    @Override
    public synchronized BatchGetItemResponse batchGetItem(BatchGetItemRequest request) {
        Map<String, List<Map<String, AttributeValue>>> found = new HashMap<>();
        request.requestItems().forEach((table, batch) -> {
            require(batch.keys().size() <= MAX_ACTIONS, "too many keys");
            found.put(
                    table,
                    batch.keys().stream()
                            .map(key -> items.get(keyOf(key)))
                            .filter(Objects::nonNull)
                            .map(this::read)
                            .toList());
        });
        return BatchGetItemResponse.builder().responses(found).build();
    }

    @Override
    public synchronized QueryResponse query(QueryRequest request) {
        if (!RANGE.equals(request.keyConditionExpression())
                || request.indexName() != null
                || request.filterExpression() != null) {
            throw new UnsupportedOperationException(request.keyConditionExpression());
        }
        Item values = new Item(request.expressionAttributeValues());
        NavigableMap<Key, Item> range = items.subMap(
                new Key(values.text(":pk"), values.text(":from")),
                true,
                new Key(values.text(":pk"), values.text(":to")),
                true);
        List<Item> page = page(
                request.scanIndexForward() ? range : range.descendingMap(),
                request.exclusiveStartKey(),
                request.limit());
        return QueryResponse.builder()
                .items(page.stream().map(this::read).toList())
                .lastEvaluatedKey(lastOf(page, request.limit()))
                .build();
    }

    @Override
    public synchronized ScanResponse scan(ScanRequest request) {
        List<Item> page = page(items, request.exclusiveStartKey(), request.limit());
        return ScanResponse.builder()
                .items(page.stream()
                        .map(Item::attributes)
                        .filter(item -> Expressions.holds(
                                request.filterExpression(),
                                item,
                                request.expressionAttributeNames(),
                                request.expressionAttributeValues()))
                        .toList())
                .lastEvaluatedKey(lastOf(page, request.limit()))
                .build();
    }

    @Override
    public synchronized TransactWriteItemsResponse transactWriteItems(TransactWriteItemsRequest request) {
        beforeWrite.accept(request);
        List<Write> all = request.transactItems().stream().map(this::plan).toList();
        require(!all.isEmpty() && all.size() <= MAX_ACTIONS, all.size() + " actions");
        Set<Key> touched = new HashSet<>();
        long bytes = 0;
        for (Write write : all) {
            require(touched.add(write.key()), "two actions on " + write.key());
            long size = write.item() == null ? 0 : sizeOf(write.item());
            require(size <= MAX_ITEM_BYTES, "an item is too large");
            bytes += size;
        }
        require(bytes <= MAX_TRANSACTION_BYTES, "the transaction is too large");
        if (!all.stream().allMatch(Write::allowed)) {
            throw TransactionCanceledException.builder()
                    .cancellationReasons(all.stream()
                            .map(write -> CancellationReason.builder()
                                    .code(write.allowed() ? "None" : "ConditionalCheckFailed")
                                    .build())
                            .toList())
                    .build();
        }
        for (Write write : all) {
            if (write.item() != null) {
                put(new Item(write.item()));
            } else if (!write.isCheck()) {
                delete(write.key());
            }
        }
        writes++;
        return TransactWriteItemsResponse.builder().build();
    }

    @Override
    public synchronized BatchWriteItemResponse batchWriteItem(BatchWriteItemRequest request) {
        request.requestItems()
                .values()
                .forEach(batch ->
                        batch.forEach(each -> delete(keyOf(each.deleteRequest().key()))));
        return BatchWriteItemResponse.builder().build();
    }

    @Override
    public synchronized DeleteItemResponse deleteItem(DeleteItemRequest request) {
        if (request.conditionExpression() != null) {
            throw new UnsupportedOperationException(request.conditionExpression());
        }
        delete(keyOf(request.key()));
        return DeleteItemResponse.builder().build();
    }

    @Override
    public DescribeTableResponse describeTable(DescribeTableRequest request) {
        return DescribeTableResponse.builder()
                .table(table -> table.tableStatus(TableStatus.ACTIVE))
                .build();
    }

    @Override
    public String serviceName() {
        return SERVICE_NAME;
    }

    @Override
    public void close() {}

    private Write plan(TransactWriteItem action) {
        if (action.put() != null) {
            Put put = action.put();
            return new Write(
                    keyOf(put.item()),
                    allows(
                            put.item(),
                            put.conditionExpression(),
                            put.expressionAttributeNames(),
                            put.expressionAttributeValues()),
                    false,
                    put.item());
        } else if (action.update() != null) {
            Update update = action.update();
            Item old = items.getOrDefault(keyOf(update.key()), new Item(update.key()));
            return new Write(
                    old.key(),
                    allows(
                            update.key(),
                            update.conditionExpression(),
                            update.expressionAttributeNames(),
                            update.expressionAttributeValues()),
                    false,
                    Expressions.updated(
                            old.attributes(), update.updateExpression(), update.expressionAttributeValues()));
        } else if (action.delete() != null) {
            Delete delete = action.delete();
            return new Write(
                    keyOf(delete.key()),
                    allows(
                            delete.key(),
                            delete.conditionExpression(),
                            delete.expressionAttributeNames(),
                            delete.expressionAttributeValues()),
                    false,
                    null);
        }
        ConditionCheck check = action.conditionCheck();
        return new Write(
                keyOf(check.key()),
                allows(
                        check.key(),
                        check.conditionExpression(),
                        check.expressionAttributeNames(),
                        check.expressionAttributeValues()),
                true,
                null);
    }

    private boolean allows(
            Map<String, AttributeValue> key,
            @Nullable String condition,
            Map<String, String> names,
            Map<String, AttributeValue> values) {
        Item item = items.get(keyOf(key));
        return Expressions.holds(condition, item == null ? Map.of() : item.attributes(), names, values);
    }

    private static List<Item> page(
            NavigableMap<Key, Item> range, Map<String, AttributeValue> after, @Nullable Integer limit) {
        // A stream of a sub-map would count all of it first.
        Iterator<Item> rest = (after.isEmpty() ? range : range.tailMap(keyOf(after), false))
                .values()
                .iterator();
        List<Item> page = new ArrayList<>();
        while (rest.hasNext() && (limit == null || page.size() < limit)) {
            page.add(rest.next());
        }
        return page;
    }

    private static Map<String, AttributeValue> lastOf(List<Item> page, @Nullable Integer limit) {
        return limit == null || page.size() < limit
                ? Map.of()
                : page.get(page.size() - 1).key().attributes();
    }

    private Map<String, AttributeValue> read(Item item) {
        bytesRead += sizeOf(item.attributes());
        return item.attributes();
    }

    private static long sizeOf(Map<String, AttributeValue> attributes) {
        long size = 0;
        for (Map.Entry<String, AttributeValue> each : attributes.entrySet()) {
            AttributeValue value = each.getValue();
            size += each.getKey().length()
                    + switch (value.type()) {
                        case S -> value.s().getBytes(UTF_8).length;
                        case SS -> String.join("", value.ss()).getBytes(UTF_8).length;
                        case M -> sizeOf(value.m());
                        default -> 1;
                    };
        }
        return size;
    }

    private static Key keyOf(Map<String, AttributeValue> attributes) {
        return new Item(attributes).key();
    }

    /** Java sorts a surrogate before the characters from U+E000 on, and UTF-8 after them. */
    private static int asUtf8(String one, String other) {
        for (int i = 0; i < Math.min(one.length(), other.length()); i++) {
            if (one.charAt(i) != other.charAt(i)) {
                return one.codePointAt(i) - other.codePointAt(i);
            }
        }
        return one.length() - other.length();
    }

    private static void require(boolean valid, String fault) {
        if (!valid) {
            throw new IllegalArgumentException("DynamoDB would refuse this call: " + fault);
        }
    }
}
