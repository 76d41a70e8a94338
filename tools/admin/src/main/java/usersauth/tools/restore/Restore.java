package usersauth.tools.restore;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.internal.ItemType;
import usersauth.support.Conflict;
import usersauth.support.Parallel;
import usersauth.tools.check.Items;
import usersauth.tools.operator.Scans;
import usersauth.tools.support.Stop;

/** Scans both tables to find where they differ, and then decides each difference on fresh reads, beside the service. */
public final class Restore {
    private static final int PROGRESS_EVERY = 100_000;
    private static final int USERS_AT_ONCE = 100;

    private final Table table;
    private final Table copy;
    private final InstantSource clock;
    private final boolean dryRun;
    private final Consumer<Verdict> report;
    private final Consumer<String> progress;

    /** The users who differ, each with the keys of those of their items that differ outside their partition. */
    private final Map<String, List<Key>> users = new TreeMap<>();

    private final List<Key> shared = new ArrayList<>();
    private final List<Key> trail = new ArrayList<>();
    private long items;
    private boolean hasTheUser;
    private boolean sharesAUser;

    public Restore(
            Table table,
            Table copy,
            InstantSource clock,
            boolean dryRun,
            Consumer<Verdict> report,
            Consumer<String> progress) {
        this.table = table;
        this.copy = copy;
        this.clock = clock;
        this.dryRun = dryRun;
        this.report = report;
        this.progress = progress;
    }

    /** With an id, only that user's items. */
    public void run(@Nullable String onlyUserId) {
        requireCopy(table, copy);
        progress.accept("Reading " + table.name() + ".");
        LiveTable live = new LiveTable(table, clock.instant(), progress);
        progress.accept("Reading " + copy.name() + ".");
        Scans.of(copy, null).forEach(item -> compare(item, live, onlyUserId));
        if (live.hasUsers() && !sharesAUser && !copy.name().startsWith(table.name() + "-")) {
            throw new Stop(copy.name() + " has none of this table's users, so it may be another stack's."
                    + " If it is this one's, restore the backup under a name that starts with " + table.name() + "-");
        } else if (onlyUserId != null && !hasTheUser) {
            throw new Stop("the copy has no user with that id");
        }
        restoreAlone(shared, "items of no user", live);
        inBatches(
                List.copyOf(users.entrySet()),
                USERS_AT_ONCE,
                "users",
                some -> Parallel.map(
                                some,
                                user -> apply(() -> new UserRestore(live, copy, user.getKey(), clock.instant())
                                        .plan(user.getValue())))
                        .forEach(verdicts -> verdicts.forEach(report)));
        // Last, since a trail that has lost entries must not pass for a whole one while the users are judged.
        restoreAlone(trail, "audit entries", live);
    }

    private void restoreAlone(List<Key> all, String what, LiveTable live) {
        inBatches(
                all,
                Plan.ITEMS_AT_ONCE,
                what,
                keys -> apply(() -> new SharedItems(live, copy, clock.instant())
                                .plan(List.copyOf(copy.getAll(keys).values())))
                        .forEach(report));
    }

    static void requireCopy(Table table, Table copy) {
        if (copy.name().equals(table.name())) {
            throw new Stop("--from names the live table; restore a backup to a new table, and name that");
        }
        try {
            if (copy.client()
                            .describeTable(request -> request.tableName(copy.name()))
                            .table()
                            .tableStatus()
                    == TableStatus.CREATING) {
                throw new Stop(copy.name() + " is still being restored; wait until it is active");
            }
        } catch (ResourceNotFoundException e) {
            throw new Stop("there is no table named " + copy.name());
        }
    }

    private void compare(Item item, LiveTable live, @Nullable String onlyUserId) {
        if (++items % PROGRESS_EVERY == 0) {
            progress.accept("Read " + items + " items of " + copy.name() + ".");
        }
        String owner = Items.ownerOf(item.key());
        String userId = owner == null ? item.optionalText("user_id") : owner;
        sharesAUser |= owner != null && live.census.knows(owner);
        hasTheUser |= owner != null && owner.equals(onlyUserId);
        ItemType.Restore scope = LiveTable.scopeOf(item);
        if (scope == ItemType.Restore.NEVER
                || (onlyUserId != null && !onlyUserId.equals(userId))
                || live.hasExactly(item)) {
            return;
        }
        if (scope == ItemType.Restore.ALONE || userId == null) {
            (Items.typeOf(item).equals("audit") ? trail : shared).add(item.key());
        } else {
            List<Key> outside = users.computeIfAbsent(userId, id -> new ArrayList<>());
            if (owner == null && !Items.typeOf(item).equals("identity")) {
                outside.add(item.key());
            }
        }
    }

    private List<Verdict> apply(Supplier<Plan> planner) {
        return Conflict.retry(conflicts -> {
            Plan plan = planner.get();
            if (!dryRun) {
                plan.carryOut(table);
            }
            return plan.verdicts();
        });
    }

    private <T> void inBatches(List<T> all, int size, String what, Consumer<List<T>> work) {
        for (int from = 0; from < all.size(); from += size) {
            int to = Math.min(all.size(), from + size);
            work.accept(all.subList(from, to));
            if (to == all.size() || to % 2000 == 0) {
                progress.accept("Looked at " + to + " of " + all.size() + " " + what + " that differ.");
            }
        }
    }
}
