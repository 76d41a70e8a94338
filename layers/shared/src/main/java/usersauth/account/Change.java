package usersauth.account;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.audit.AuditEntry;
import usersauth.membership.MemberIndex;
import usersauth.membership.Membership;
import usersauth.outbox.Event;
import usersauth.outbox.EventType;
import usersauth.outbox.Task;
import usersauth.support.Actor;

/** One transaction: writes, and the outbox tasks that they owe to the world. It may touch each item once. */
public final class Change {
    private static final int MAX_ACTIONS = 100;

    /** Left free by {@link #tryTo}, for what ends a change: its users, their events and a task. */
    private static final int KEPT_FREE = 12;

    public sealed interface Action {}

    public record Put(Stored item) implements Action {}

    /** A put whatever is there, for an item that is the same each time. */
    public record Overwrite(Stored item) implements Action {}

    public record Remove(Stored item) implements Action {}

    public record Unchanged(Stored item) implements Action {}

    /** Gives an address to a user, or to nobody, provided that {@code fromUserId} (or nobody) has it. */
    public record MoveEmail(
            Email email,
            @Nullable String fromUserId,
            @Nullable String toUserId) implements Action {}

    /** The same for an address that is not its user's main one. */
    public record MoveSecondEmail(
            Email email,
            @Nullable String fromUserId,
            @Nullable String toUserId) implements Action {}

    public record SetOwner(String organizationId, String userId, boolean active) implements Action {}

    /** One copy of an audit entry: the user's, or the gym's. A null actor is whoever runs the command line. */
    public record Audit(
            AuditEntry entry,
            Instant at,
            String id,
            @Nullable Actor actor,
            boolean forGym) implements Action {}

    /** Adds a position to a gym's list of members, or takes it out. */
    public record SetListed(String organizationId, String position, String userId, boolean listed) implements Action {}

    /** Adds to one part of a gym's counts, in place. */
    public record AddToCounts(String organizationId, int part, Map<Membership.Status, Integer> steps)
            implements Action {}

    /** Takes an owner off the roster, provided that another stays. */
    public record DropSpareOwner(String organizationId, String userId) implements Action {}

    public record Enqueue(Task task) implements Action {}

    public record Finish(Task task) implements Action {}

    private final List<Action> actions = new ArrayList<>();
    private final Instant now;

    /** The users whose entries in the member lists this change outdates, each with the gyms whose membership it writes. */
    private final Map<String, Set<String>> outdated = new LinkedHashMap<>();

    public Change(Instant now) {
        this.now = now;
    }

    public Instant now() {
        return now;
    }

    public List<Action> actions() {
        List<Action> all = new ArrayList<>(actions);
        outdated.forEach((userId, gyms) -> all.add(new Enqueue(MemberIndex.task(userId, gyms, now))));
        return Collections.unmodifiableList(all);
    }

    /** @deprecated Use {@link #tryTo}, which needs no counting. */
    @Deprecated
    public boolean hasRoomFor(int moreActions) {
        return size() + moreActions <= MAX_ACTIONS;
    }

    public boolean isEmpty() {
        return size() == 0;
    }

    /** Keeps what the step adds to this change if it all fits, and otherwise none of it. Returns whether it did. */
    public boolean tryTo(Runnable step) {
        return tryWithin(MAX_ACTIONS - KEPT_FREE, step);
    }

    /** The same in the middle of a rule that has much else to add. */
    public boolean tryInFirstThird(Runnable step) {
        return tryWithin(MAX_ACTIONS / 3, step);
    }

    /** Tries the step on each item, up to the first that does not fit. Returns whether they all did. */
    public <T> boolean tryEach(Collection<? extends T> items, Consumer<T> step) {
        return items.stream().allMatch(item -> tryTo(() -> step.accept(item)));
    }

    /**
     * Does the step for any number of items, in as few transactions as they fit, without reading anything again. Each
     * transaction also writes these users, so it fails if anybody else has changed them. Returns them as they are left.
     */
    public static <T> List<User> commitEach(
            Stream<? extends T> items,
            BiConsumer<T, Change> step,
            List<User> users,
            AccountStore store,
            InstantSource clock) {
        List<User> written = users;
        Change change = new Change(clock.instant());
        for (Iterator<? extends T> rest = items.iterator(); rest.hasNext(); ) {
            T item = rest.next();
            Change filling = change;
            if (!filling.tryTo(() -> step.accept(item, filling))) {
                written = change.commitWith(written, store);
                change = new Change(clock.instant());
                step.accept(item, change);
            }
        }
        return change.commitWith(written, store);
    }

    private List<User> commitWith(List<User> users, AccountStore store) {
        if (isEmpty()) {
            return users;
        }
        users.forEach(this::put);
        store.commit(this);
        return users.stream().map(User::written).toList();
    }

    private boolean tryWithin(int limit, Runnable step) {
        int before = actions.size();
        Map<String, Set<String>> outdatedBefore = new LinkedHashMap<>(outdated);
        step.run();
        if (size() <= limit || (actions.size() == before && outdated.equals(outdatedBefore))) {
            return true;
        }
        actions.subList(before, actions.size()).clear();
        outdated.clear();
        outdated.putAll(outdatedBefore);
        return false;
    }

    private int size() {
        return actions.size() + outdated.size();
    }

    public Change put(Stored item) {
        return add(new Put(item));
    }

    public Change overwrite(Stored item) {
        return addOnce(new Overwrite(item));
    }

    public Change remove(Stored item) {
        return add(new Remove(item));
    }

    /** Lets the change fail unless the item is as it was read, which also shows that the read saw no half change. */
    public Change restOn(Stored item) {
        return addOnce(new Unchanged(item));
    }

    public Change enqueue(Task task) {
        return add(new Enqueue(task));
    }

    public Change finish(Task task) {
        return add(new Finish(task));
    }

    public Change emit(Event event) {
        return enqueue(Task.event(event, now));
    }

    /** Writes a user whose address, picture or profile has changed, and says so. */
    public Change update(User before, User after) {
        return put(after.updatedAt(now))
                .emit(new Event.UserUpdated(after.id(), after.written().revision()))
                .audit(AuditEntry.of(AuditEntry.Action.USER_UPDATED, after.id()).changing(after.changesFrom(before)))
                .relist(after.id());
    }

    /** Takes one action, and a second if the entry is a gym's. */
    public Change audit(AuditEntry entry) {
        // Entries of one change have one time, so their number keeps them in order.
        String id = (100 + actions.size()) + "#" + UUID.randomUUID();
        if (entry.userId() != null) {
            add(new Audit(entry, now, id, Actor.current(), false));
        }
        return entry.organizationId() == null ? this : add(new Audit(entry, now, id, Actor.current(), true));
    }

    /** Has the worker bring the member lists in step with this user. Writing a membership does it unasked. */
    public Change relist(String userId) {
        outdated.putIfAbsent(userId, Set.of());
        return this;
    }

    /** For a change that has written the user's entries in the lists itself. */
    public Change listedAlready(String userId) {
        outdated.remove(userId);
        return this;
    }

    /** The untyped form of {@link #emit(Event)}: the detail is the given ids, as alternating names and values. */
    public Change emit(EventType type, @Nullable String... ids) {
        return enqueue(Task.event(type, now, ids));
    }

    public Change add(Action action) {
        Stored written =
                action instanceof Put put ? put.item() : action instanceof Remove remove ? remove.item() : null;
        if (written instanceof Membership membership) {
            Set<String> gyms = new TreeSet<>(outdated.getOrDefault(membership.userId(), Set.of()));
            gyms.add(membership.organizationId());
            outdated.put(membership.userId(), gyms);
        }
        actions.add(action);
        return this;
    }

    private Change addOnce(Action action) {
        return actions.contains(action) ? this : add(action);
    }
}
