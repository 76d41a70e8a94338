package usersauth.tools.restore;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.internal.Step;
import usersauth.support.Conflict;
import usersauth.tools.operator.Scans;
import usersauth.tools.support.Stop;

/**
 * Makes the table equal to a copy, for going back to an earlier release. It understands no format, and nothing else may
 * write meanwhile. It writes before it deletes, so the table is never empty, and a run that breaks off is repeated.
 */
public final class Replacement {
    /** DynamoDB's limit. So many of its largest items stay within a batch's 16 MB. */
    private static final int BATCH = 25;

    private final Table table;
    private final Table copy;

    public Replacement(Table table, Table copy) {
        this.table = table;
        this.copy = copy;
        Restore.requireCopy(table, copy);
        // It would lose every user.
        if (!copy.name().startsWith(table.name() + "-")
                || Scans.of(copy, null).findFirst().isEmpty()) {
            throw new Stop("to replace the table, the copy must have items, and a name that starts with " + table.name()
                    + "-");
        }
    }

    /** The copy would bring them back. Only the table knows of them, so ask before replacing it. */
    public List<String> deletedSince() {
        List<String> ids = new ArrayList<>();
        Stream<Key> deleted = Scans.of(table, "attribute_exists(deleted_at)")
                .map(Item::key)
                .filter(key -> key.sk().equals(Key.PROFILE));
        inBatches(
                deleted,
                keys -> copy.getAll(keys).values().stream()
                        .filter(saved -> saved.optionalText("deleted_at") == null)
                        .forEach(saved -> ids.add(saved.text("id"))));
        return ids;
    }

    public void run() {
        inBatches(
                Scans.of(copy, null),
                items -> write(items.stream()
                        .map(item -> WriteRequest.builder()
                                .putRequest(put -> put.item(item.attributes()))
                                .build())));
        inBatches(Scans.of(table, null).map(Item::key), keys -> {
            Set<Key> saved = copy.getAll(keys).keySet();
            write(keys.stream()
                    .filter(key -> !saved.contains(key))
                    .map(key -> WriteRequest.builder()
                            .deleteRequest(delete -> delete.key(key.attributes()))
                            .build()));
        });
    }

    private void write(Stream<WriteRequest> requests) {
        List<WriteRequest> left = new ArrayList<>(requests.toList());
        Step.once(() -> {
            if (!left.isEmpty()) {
                List<WriteRequest> unprocessed = table.client()
                        .batchWriteItem(request -> request.requestItems(Map.of(table.name(), left)))
                        .unprocessedItems()
                        .getOrDefault(table.name(), List.of());
                left.clear();
                if (left.addAll(unprocessed)) {
                    throw Conflict.ofThrottling();
                }
            }
        });
    }

    private static <T> void inBatches(Stream<T> all, Consumer<List<T>> work) {
        List<T> batch = new ArrayList<>();
        all.forEach(each -> {
            batch.add(each);
            if (batch.size() == BATCH) {
                work.accept(batch);
                batch.clear();
            }
        });
        work.accept(batch);
    }
}
