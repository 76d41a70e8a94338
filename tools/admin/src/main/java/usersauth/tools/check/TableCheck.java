package usersauth.tools.check;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.support.Backoff;
import usersauth.support.Parallel;

/**
 * Holds the whole table to its rules, while the service runs. The scan names suspects. A rule counts as broken only if
 * two later readings of a suspect's items are the same, and the outbox, read between them, has no task that would mend it.
 */
public final class TableCheck {
    /** Far longer than a transaction takes to become visible. */
    private static final Duration BETWEEN_READINGS = Duration.ofMillis(300);

    private static final int MAX_READINGS = 6;

    /** One repair can make way for another. */
    private static final int MAX_SCANS = 4;

    private static final int SUSPECTS_AT_ONCE = 200;

    /** Each takes at most two actions, beside the one that they rest on. */
    private static final int FAULTS_PER_TRANSACTION = 45;

    private final Table table;
    private final InstantSource clock;
    private final Consumer<String> progress;
    private final Duration betweenReadings;
    private Consumer<Breach> report = breach -> {};
    private long found;
    private boolean repairing;
    private boolean triedToMend;

    public TableCheck(Table table, InstantSource clock, Consumer<String> progress) {
        this(table, clock, progress, BETWEEN_READINGS);
    }

    /** A table whose transactions are visible at once needs no pause. */
    public TableCheck(Table table, InstantSource clock, Consumer<String> progress, Duration betweenReadings) {
        this.betweenReadings = betweenReadings;
        this.clock = clock;
        this.table = table;
        this.progress = progress;
    }

    /** Changes nothing, and returns how many rules are broken. None is kept, since there may be one for every item. */
    public long find(Consumer<Breach> broken) {
        scan(false, broken);
        return found;
    }

    /** Returns how many rules are broken still. */
    public long repair(Consumer<Breach> repaired, Consumer<Breach> left) {
        int scans = 0;
        do {
            scan(true, repaired);
        } while (triedToMend && ++scans < MAX_SCANS);
        return found == 0 ? 0 : find(left);
    }

    private void scan(boolean repair, Consumer<Breach> listener) {
        repairing = repair;
        report = listener;
        triedToMend = false;
        found = 0;
        Census census = Census.of(table, clock.instant(), progress, item -> {});
        census.unreadable.forEach(key -> table.getAll(List.of(key)).values().stream()
                .filter(item -> !Items.isReadable(item))
                .forEach(item -> settle(List.of(new Fault(
                        Breach.at(Breach.Kind.UNREADABLE_ITEM, item.optionalText("user_id"), item),
                        Derived.canReplace(key) ? writes -> writes.remove(item) : null)))));
        confirm(census.suspects(), census.owed, (ids, owed) -> lookAtUsers(census, ids, owed));
        confirm(
                census.counts.suspects().stream()
                        .sorted(Comparator.comparing(Key::pk))
                        .toList(),
                census.owed,
                (parts, owed) -> census.counts.look(table, parts));
        confirm(census.gyms.suspects(), census.owed, (gyms, owed) -> GymList.look(table, gyms));
        confirm(
                census.texts.suspects(census.format),
                census.owed,
                (gyms, owed) -> census.texts.look(table, gyms, census.format));
    }

    private Map<String, Look> lookAtUsers(Census census, List<String> ids, Owed owed) {
        Map<String, Look> looks = new LinkedHashMap<>();
        for (UserItems items : Parallel.map(ids, id -> UserItems.read(table, census, id))) {
            LifeCycleRules lifeCycle = new LifeCycleRules(table, census.format, owed, clock.instant());
            looks.put(
                    items.userId(),
                    new Look(items.fingerprint(), UserRules.faultsOf(items, owed, clock.instant(), lifeCycle)));
        }
        return looks;
    }

    private <T> void confirm(List<T> suspects, Owed inScan, BiFunction<List<T>, Owed, Map<T, Look>> reading) {
        Map<T, Look> before = Map.of();
        List<T> open = suspects;
        for (int readings = 0; !open.isEmpty() && readings < MAX_READINGS; readings++) {
            if (readings > 0) {
                Backoff.sleep(betweenReadings);
            }
            Owed owed = readings == 0 ? inScan : Owed.read(table);
            Map<T, Look> changing = new LinkedHashMap<>();
            for (int from = 0; from < open.size(); from += SUSPECTS_AT_ONCE) {
                if (from > 0 && from % (25 * SUSPECTS_AT_ONCE) == 0) {
                    progress.accept("Looked again at " + from + " of " + open.size() + ".");
                }
                List<T> some = open.subList(from, Math.min(open.size(), from + SUSPECTS_AT_ONCE));
                for (Map.Entry<T, Look> each : reading.apply(some, owed).entrySet()) {
                    Look look = each.getValue();
                    Look earlier = before.get(each.getKey());
                    if (earlier != null && look.fingerprint().equals(earlier.fingerprint())) {
                        settle(look.faults());
                    } else if (!look.faults().isEmpty()) {
                        changing.put(each.getKey(), look);
                    }
                }
            }
            before = changing;
            open = List.copyOf(changing.keySet());
        }
        before.values()
                .forEach(look ->
                        settle(List.of(new Fault(look.faults().get(0).breach().unjudged(), null))));
    }

    private void settle(List<Fault> faults) {
        found += faults.size();
        if (!repairing) {
            faults.forEach(fault -> report.accept(fault.breach()));
            return;
        }
        List<Fault> mendable =
                faults.stream().filter(fault -> fault.mend() != null).toList();
        for (int from = 0; from < mendable.size(); from += FAULTS_PER_TRANSACTION) {
            List<Fault> some = mendable.subList(from, Math.min(mendable.size(), from + FAULTS_PER_TRANSACTION));
            Transaction writes = new Transaction(table);
            some.forEach(fault -> requireNonNull(fault.mend()).accept(writes));
            triedToMend = true;
            if (writes.commit()) {
                some.forEach(fault -> report.accept(fault.breach()));
            }
        }
    }
}
