package usersauth.tools.restore;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.support.Conflict;
import usersauth.tools.check.Transaction;

/** What to write, what that rests on, and what to say. */
final class Plan {
    /** Leaves room for the last writes, and for what they rest on. */
    static final int ITEMS_AT_ONCE = 40;

    private final List<Verdict> verdicts = new ArrayList<>();
    private final List<Consumer<Transaction>> items = new ArrayList<>();
    private final List<Consumer<Transaction>> last = new ArrayList<>();
    private final List<Consumer<Transaction>> grounds = new ArrayList<>();

    void note(Verdict verdict) {
        verdicts.add(verdict);
    }

    void put(Item item, @Nullable Item seen) {
        note(Verdict.restored(item));
        items.add(writes -> writes.put(item, seen));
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
        for (int from = 0; from < items.size() || (from == 0 && !last.isEmpty()); from += ITEMS_AT_ONCE) {
            Transaction writes = new Transaction(table);
            grounds.forEach(each -> each.accept(writes));
            items.subList(from, Math.min(items.size(), from + ITEMS_AT_ONCE)).forEach(each -> each.accept(writes));
            if (from + ITEMS_AT_ONCE >= items.size()) {
                last.forEach(each -> each.accept(writes));
            }
            if (!writes.commit()) {
                throw new Conflict();
            }
        }
    }
}
