package usersauth.dynamo;

import static software.amazon.awssdk.services.dynamodb.model.AttributeValue.fromS;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchGetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.CancellationReason;
import software.amazon.awssdk.services.dynamodb.model.GetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.KeysAndAttributes;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryResponse;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;
import software.amazon.awssdk.services.dynamodb.model.TransactionCanceledException;
import software.amazon.awssdk.services.dynamodb.model.TransactionInProgressException;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;
import usersauth.account.Change;
import usersauth.aws.Aws;
import usersauth.support.Conflict;
import usersauth.support.Failure;

/** The calls that the service makes to its table, with paging done and the SDK's errors translated. */
public final class Table {
    /** @deprecated Only for {@link Aws#call}. */
    @Deprecated
    public static final Aws.Service SERVICE = new Aws.Service("dynamodb", "DynamoDB_20120810", "1.0");

    public static final int AUDIT_MONTHS = 24;

    static final int MAX_BATCH_READ = 100;
    private static final int PAGE_SIZE = 500;
    private static final Set<String> CONFLICTS = Set.of("ConditionalCheckFailed", "TransactionConflict");
    private static final Set<String> THROTTLING =
            Set.of("ThrottlingError", "ProvisionedThroughputExceeded", "RequestLimitExceeded");

    private final Supplier<DynamoDbClient> connect;
    private final String name;
    private final Writes writes;
    private @Nullable DynamoDbClient client;

    public Table(Aws aws, String name) {
        this(aws, name, AUDIT_MONTHS);
    }

    public Table(Aws aws, String name, int auditMonths) {
        this(() -> aws.client(DynamoDbClient.builder()), name, auditMonths, aws::accessKeyId);
    }

    /** The audit trail then knows an operator only as "operator". */
    public Table(DynamoDbClient client, String name, int auditMonths) {
        this(() -> client, name, auditMonths, () -> "operator");
    }

    private Table(Supplier<DynamoDbClient> connect, String name, int auditMonths, Supplier<String> operatorId) {
        this.connect = connect;
        this.name = name;
        this.writes = new Writes(name, audit -> AuditItems.write(audit, auditMonths, operatorId));
    }

    /** Built on first use. Public for operators' tools, which scan and use the index as no function may. */
    public synchronized DynamoDbClient client() {
        if (client == null) {
            client = connect.get();
        }
        return client;
    }

    public String name() {
        return name;
    }

    Optional<Item> get(Key key) {
        GetItemResponse answer = call(() -> client().getItem(
                        request -> request.tableName(name).key(key.attributes()).consistentRead(true)));
        return answer.hasItem() ? Optional.of(new Item(answer.item())) : Optional.empty();
    }

    public Map<Key, Item> getAll(Collection<Key> keys) {
        Map<Key, Item> found = new LinkedHashMap<>();
        List<Map<String, AttributeValue>> wanted =
                keys.stream().distinct().map(Key::attributes).toList();
        for (int from = 0; from < wanted.size(); from += MAX_BATCH_READ) {
            List<Map<String, AttributeValue>> unread =
                    new ArrayList<>(wanted.subList(from, Math.min(wanted.size(), from + MAX_BATCH_READ)));
            Conflict.retry(conflicts -> readBatch(unread, found));
        }
        return found;
    }

    /** The items of one partition whose sort keys lie between the two, both included. */
    public List<Item> range(String pk, String from, String to, int limit) {
        return query(pk, from, to, limit, true);
    }

    /** The same, from the highest key down. */
    List<Item> rangeDescending(String pk, String from, String to, int limit) {
        return query(pk, from, to, limit, false);
    }

    /** The SDK gives the call a token, so its retry after a lost reply does not apply the actions twice. */
    void transact(List<Change.Action> actions) {
        List<TransactWriteItem> items = actions.stream().map(writes::of).toList();
        call(() -> client().transactWriteItems(request -> request.transactItems(items)));
    }

    /** At most 25 keys. Those that DynamoDB leaves unprocessed stay. */
    void tryToDelete(List<Key> keys) {
        List<WriteRequest> deletes = keys.stream()
                .map(key -> WriteRequest.builder()
                        .deleteRequest(delete -> delete.key(key.attributes()))
                        .build())
                .toList();
        call(() -> client().batchWriteItem(request -> request.requestItems(Map.of(name, deletes))));
    }

    private List<Item> query(String pk, String from, String to, int limit, boolean ascending) {
        QueryRequest.Builder query = QueryRequest.builder()
                .tableName(name)
                .consistentRead(true)
                .keyConditionExpression("pk = :pk AND sk BETWEEN :from AND :to")
                .expressionAttributeValues(Map.of(":pk", fromS(pk), ":from", fromS(from), ":to", fromS(to)))
                .scanIndexForward(ascending);
        List<Item> items = new ArrayList<>();
        while (true) {
            query.limit(Math.min(PAGE_SIZE, limit - items.size()));
            QueryResponse page = call(() -> client().query(query.build()));
            page.items().forEach(item -> items.add(new Item(item)));
            if (page.lastEvaluatedKey().isEmpty() || items.size() >= limit) {
                return items;
            }
            query.exclusiveStartKey(page.lastEvaluatedKey());
        }
    }

    private Map<Key, Item> readBatch(List<Map<String, AttributeValue>> unread, Map<Key, Item> found) {
        KeysAndAttributes batch =
                KeysAndAttributes.builder().keys(unread).consistentRead(true).build();
        BatchGetItemResponse response =
                call(() -> client().batchGetItem(request -> request.requestItems(Map.of(name, batch))));
        response.responses().getOrDefault(name, List.of()).stream()
                .map(Item::new)
                .forEach(item -> found.put(item.key(), item));
        KeysAndAttributes unprocessed = response.unprocessedKeys().get(name);
        if (unprocessed != null && !unprocessed.keys().isEmpty()) {
            unread.retainAll(unprocessed.keys());
            throw Conflict.ofThrottling();
        }
        return found;
    }

    /** The SDK does not retry a cancelled transaction, even when the reason will pass. It is then a {@link Conflict}. */
    public static RuntimeException meaningOf(TransactionCanceledException cancelled) {
        List<String> reasons = cancelled.cancellationReasons().stream()
                .map(CancellationReason::code)
                .filter(code -> code != null && !code.equals("None"))
                .toList();
        if (!reasons.stream().allMatch(code -> CONFLICTS.contains(code) || THROTTLING.contains(code))) {
            return Failure.from(cancelled);
        }
        return reasons.stream().anyMatch(THROTTLING::contains) ? Conflict.ofThrottling() : new Conflict();
    }

    private static <T> T call(Supplier<T> call) {
        try {
            return call.get();
        } catch (TransactionCanceledException e) {
            throw meaningOf(e);
        } catch (TransactionInProgressException e) {
            throw new Conflict();
        } catch (SdkException e) {
            throw Aws.unavailable("DynamoDB", e);
        }
    }
}
