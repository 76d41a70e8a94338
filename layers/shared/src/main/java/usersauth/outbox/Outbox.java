package usersauth.outbox;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;

public interface Outbox {
    /** Tasks are spread over this many partitions. Raising it is safe; lowering it strands tasks. */
    int SHARDS = 16;

    /** @deprecated Use {@link #SHARDS}. */
    @Deprecated
    int FORMAT_2_SHARDS = SHARDS;

    /** @deprecated Use {@link #SHARDS}. */
    @Deprecated
    int ALL_SHARDS = SHARDS;

    /** Where a task lies, as the table's stream reports it. */
    record Address(String partition, String position) {}

    /** Those of the tasks that are still to be done. */
    Map<Address, Task> at(Collection<Address> addresses);

    /** The oldest tasks of one shard that are due by then. One of a kind that this release lacks is left waiting. */
    List<Task> due(int shard, Instant by, int limit);

    /** Drops tasks that are done. One that survives is merely done again. */
    void remove(List<Task> tasks);

    /** Replaces a task by itself with another due time. */
    void move(Task from, Task to);
}
