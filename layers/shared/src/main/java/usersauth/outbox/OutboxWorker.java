package usersauth.outbox;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import usersauth.support.Failure;
import usersauth.support.Invocation;
import usersauth.support.Log;
import usersauth.support.Metric;

/** Carries out tasks: new ones as the table's stream reports them, and all others in sweeps. */
public final class OutboxWorker {
    private static final int SWEEP_PAGE = 100;
    private static final Duration CLOCK_SKEW = Duration.ofSeconds(1);
    private static final Duration TIME_FOR_A_TASK = Duration.ofSeconds(8);

    private final Outbox outbox;
    private final EventBus bus;
    private final Consumer<Task> work;
    private final Attempts attempts;
    private final Log log;
    private final InstantSource clock;

    /** The work is given every task that is not an event, and must close it in its last transaction. */
    public OutboxWorker(
            Outbox outbox, EventBus bus, Consumer<Task> work, Attempts attempts, Log log, InstantSource clock) {
        this.outbox = outbox;
        this.bus = bus;
        this.work = work;
        this.attempts = attempts;
        this.log = log;
        this.clock = clock;
    }

    /** Returns the addresses that the stream should report again: those neither done nor postponed. */
    public Set<Outbox.Address> takeNew(Collection<Outbox.Address> addresses) {
        Instant now = clock.instant().plus(CLOCK_SKEW);
        Map<Outbox.Address, Task> tasks = new LinkedHashMap<>(outbox.at(addresses));
        tasks.values().removeIf(task -> task.failures() > 0 || task.dueAt().isAfter(now));
        tasks.values().retainAll(carryOut(List.copyOf(tasks.values())));
        return tasks.keySet();
    }

    /** Takes a page from each shard in turn, so that a backlog in one does not starve the others. */
    public void sweep() {
        Instant now = clock.instant();
        Instant oldest = now;
        // A sweep that runs out of time must not always stop short of the same shards.
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, Outbox.SHARDS).boxed().toList());
        Collections.rotate(order, (int) (now.getEpochSecond() / 60 % Outbox.SHARDS));
        Deque<Integer> shards = new ArrayDeque<>(order);
        while (!shards.isEmpty() && Invocation.has(TIME_FOR_A_TASK)) {
            int shard = shards.remove();
            List<Task> page = outbox.due(shard, now, SWEEP_PAGE);
            for (Task task : page) {
                oldest = task.firstDueAt().isBefore(oldest) ? task.firstDueAt() : oldest;
            }
            if (carryOut(page).isEmpty() && page.size() == SWEEP_PAGE) {
                shards.add(shard);
            }
        }
        log.metric(Metric.OUTBOX_AGE, Duration.between(oldest, now).toSeconds());
    }

    /** Returns the tasks that were neither done nor postponed. Events go first, so that a slow Clerk delays none. */
    private Set<Task> carryOut(List<Task> tasks) {
        Set<Task> left = new HashSet<>(tasks);
        Map<Boolean, List<Task>> byIsEvent =
                tasks.stream().collect(Collectors.partitioningBy(task -> task.kind() == Task.Kind.PUBLISH_EVENT));
        List<Task> events = requireNonNull(byIsEvent.get(true));
        for (int from = 0; from < events.size(); from += EventBus.MAX_BATCH) {
            settle(events.subList(from, Math.min(events.size(), from + EventBus.MAX_BATCH)), this::publish, left);
        }
        for (Task task : requireNonNull(byIsEvent.get(false))) {
            settle(List.of(task), this::runAlone, left);
        }
        return left;
    }

    /** The action returns the tasks that it finished. */
    private void settle(List<Task> batch, UnaryOperator<List<Task>> action, Set<Task> left) {
        if (!Invocation.has(TIME_FOR_A_TASK)) {
            return;
        }
        Failure failure = null;
        try {
            action.apply(batch).forEach(left::remove);
        } catch (RuntimeException e) {
            failure = Failure.from(e);
        }
        for (Task task : batch) {
            if (left.contains(task)
                    && attempts.postpone(
                            task, failure != null ? failure : Failure.unavailable("event refused by the bus", null))) {
                left.remove(task);
            }
        }
    }

    private List<Task> publish(List<Task> events) {
        List<Task> taken = bus.publish(events);
        outbox.remove(taken);
        return taken;
    }

    private List<Task> runAlone(List<Task> tasks) {
        tasks.forEach(work);
        return tasks;
    }
}
