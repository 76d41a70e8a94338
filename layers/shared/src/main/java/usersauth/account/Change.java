package usersauth.account;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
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

    public boolean hasRoomFor(int moreActions) {
        return actions.size() + outdated.size() + moreActions <= MAX_ACTIONS;
    }

    public Change put(Stored item) {
        return add(new Put(item));
    }

    public Change overwrite(Stored item) {
        return add(new Overwrite(item));
    }

    public Change remove(Stored item) {
        return add(new Remove(item));
    }

    /** Lets the change fail unless the item is as it was read, which also shows that the read saw no half change. */
    public Change restOn(Stored item) {
        return add(new Unchanged(item));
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
        outdated.computeIfAbsent(userId, id -> new TreeSet<>());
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
            outdated.computeIfAbsent(membership.userId(), id -> new TreeSet<>()).add(membership.organizationId());
        }
        actions.add(action);
        return this;
    }
}
