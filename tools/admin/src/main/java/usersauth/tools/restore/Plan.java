package usersauth.tools.restore;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.support.Conflict;
import usersauth.tools.check.Items;
import usersauth.tools.check.Transaction;

/** What to write, what that rests on, and what to say. */
final class Plan {
    /** Leaves room for the last writes, and for what they rest on. */
    static final int ITEMS_AT_ONCE = 40;

    /** Of a transaction's 4 MB. */
    private static final int BYTES_AT_ONCE = 3_000_000;

    private record Put(Item item, @Nullable Item seen) {}

    private final List<Verdict> verdicts = new ArrayList<>();
    private final List<Put> items = new ArrayList<>();
    private final List<Consumer<Transaction>> last = new ArrayList<>();
    private final List<Consumer<Transaction>> grounds = new ArrayList<>();

    void note(Verdict verdict) {
        verdicts.add(verdict);
    }

    void put(Item item, @Nullable Item seen) {
        note(Verdict.restored(item));
        items.add(new Put(item, seen));
    }

    /** For the profile, and what must land with it. Until it is written, a repeated run finds the same evidence. */
    void finishWith(Consumer<Transaction> writes) {
        last.add(writes);
    }

    void restOn(Key key, @Nullable Item seen) {
        grounds.add(writes -> writes.restOn(key, seen));
    }

    boolean putsAnything() {
        return !items.isEmpty();
    }

    List<Verdict> verdicts() {
        return verdicts;
    }

    /** Throws a {@link Conflict} if the table has changed under it. */
    void carryOut(Table table) {
        Deque<Put> rest = new ArrayDeque<>(items);
        for (boolean done = rest.isEmpty() && last.isEmpty(); !done; ) {
            Transaction writes = new Transaction(table);
            grounds.forEach(each -> each.accept(writes));
            for (int count = 0, bytes = 0; !rest.isEmpty() && count < ITEMS_AT_ONCE && bytes < BYTES_AT_ONCE; count++) {
                Put put = rest.remove();
                writes.put(put.item(), put.seen());
                bytes += Items.contentOf(put.item()).toString().getBytes(UTF_8).length;
            }
            done = rest.isEmpty();
            if (done) {
                last.forEach(each -> each.accept(writes));
            }
            if (!writes.commit()) {
                throw new Conflict();
            }
        }
    }
}
