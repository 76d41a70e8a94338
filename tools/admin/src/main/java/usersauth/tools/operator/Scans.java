package usersauth.tools.operator;

import java.time.Instant;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.dynamo.Item;
import usersauth.dynamo.Table;
import usersauth.outbox.Outbox;
import usersauth.outbox.Task;

/** Reads through the whole table, or the whole outbox, a page at a time. */
public final class Scans {
    private static final int PAGE = 1000;

    private static final Instant END_OF_TIME = Instant.parse("9999-01-01T00:00:00Z");

    private Scans() {}

    /** Every task, also those that are booked for later or parked. */
    public static Stream<Task> tasks(Outbox outbox) {
        return IntStream.range(0, Outbox.SHARDS)
                .boxed()
                .flatMap(shard -> outbox.due(shard, END_OF_TIME, Integer.MAX_VALUE).stream());
    }

    public static Stream<Item> of(Table table, @Nullable String filter) {
        return table
                .client()
                .scanPaginator(scan -> scan.tableName(table.name())
                        .consistentRead(true)
                        .limit(PAGE)
                        .filterExpression(filter))
                .items()
                .stream()
                .map(Item::new);
    }
}
