package usersauth.account;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import usersauth.audit.AuditEntry;
import usersauth.device.DeviceClaims;
import usersauth.internal.ItemType;
import usersauth.internal.OfGym;
import usersauth.internal.Step;
import usersauth.membership.ImportEntry;
import usersauth.membership.Membership;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.support.Conflict;

/** Removes what is personal from a deleted user, once the retention period is over. Ids and times stay. */
public final class Erasure {
    private final AccountStore store;
    private final ItemErasure items;
    private final Consumer<String> unlist;
    private final InstantSource clock;

    /** Leaves the member lists to the worker. */
    public Erasure(AccountStore store, DeviceClaims deviceClaims, InstantSource clock) {
        this(store, deviceClaims, userId -> {}, clock);
    }

    public Erasure(AccountStore store, DeviceClaims deviceClaims, Consumer<String> unlist, InstantSource clock) {
        this.unlist = unlist;
        this.store = store;
        this.items = new ItemErasure(store, deviceClaims);
        this.clock = clock;
    }

    /** The same task however often it is booked. */
    static Task booking(User deleted, Duration retention) {
        Instant due = requireNonNull(deleted.lifetime().deletedAt()).plus(retention);
        return new Task("erase-" + deleted.id(), Task.Kind.ERASE, Map.of("userId", deleted.id()), due, due, 0, null);
    }

    /** Also erases what merges into the user left behind. */
    public void erase(Task task) {
        String userId = task.id("userId");
        erase(userId);
        store.commit(new Change(clock.instant()).finish(task));
    }

    /** For a user who is deleted, or a record that is merged. */
    public void erase(String userId) {
        eraseRecord(userId);
        store.mergedInto(userId).forEach(this::eraseRecord);
    }

    /** Erases what a closed gym held on a person, under any of their ids. What it gave to their profile stays. */
    public void eraseGym(String userId, String gym) {
        String personId = store.survivor(store.get(userId, Account.Scope.SUMMARY), Account.Scope.SUMMARY)
                .user()
                .id();
        for (String id : Stream.concat(Stream.of(personId), store.mergedInto(personId).stream())
                .toList()) {
            Step.once(() -> {
                Account account = store.get(id, Account.Scope.HOLDINGS);
                Membership place = account.membershipIn(gym);
                erase(
                        account,
                        id.equals(personId),
                        item -> ItemType.of(item).closing != ItemType.Closing.STAYS
                                && (gym.equals(((OfGym) item).organizationId())
                                        || (item instanceof ImportEntry entry && entry.isOf(place))));
            });
        }
    }

    /** Whether an erasure would change it. */
    public static boolean isPersonal(Stored item) {
        return ItemErasure.isPersonal(item);
    }

    /** Does what format 1 left out, if it deleted or erased this user. */
    public void repair(String userId) {
        Account account = store.get(userId, Account.Scope.SUMMARY);
        if (account.user().lifetime().deletedAt() != null) {
            Departure.recordAll(account, store, clock);
            if (account.user().lifetime().erasedAt() != null) {
                erase(userId);
            }
        }
    }

    /**
     * Adds to the change all of the deletion and erasure of a record that has not signed up and holds only memberships.
     * It leaves no {@link Departure}: it is the list that was wrong, and a better one may bring the person in.
     */
    public static void discard(Account account, Change change) {
        User user = account.user();
        change.put(user.deleted(change.now()).erased(change.now()).migrated())
                .emit(new Event.UserDeleted(user.id(), null))
                .emit(new Event.UserErased(user.id()))
                .audit(AuditEntry.of(AuditEntry.Action.USER_ERASED, user.id()));
        user.login().addresses().forEach(email -> change.add(new Change.MoveEmail(email, user.id(), null)));
        account.all(Membership.class)
                .forEach(membership ->
                        membership.with(membership.file().erased()).end(change, Event.Reason.IMPORT_UNDONE));
    }

    private void eraseRecord(String userId) {
        unlist.accept(userId);
        Step.once(() -> {
            Account account = store.get(userId, Account.Scope.HOLDINGS);
            if (account.user().isLive()) {
                // The deletion is not visible yet.
                throw new Conflict();
            }
            boolean deleted = account.user().lifetime().deletedAt() != null;
            if (deleted && account.user().format() == 1) {
                // Format 1 may have made the deletion, and this is the last time that the address is known.
                Departure.recordAll(account, store, clock);
            }
            // A merged record's imports stay until its heir is erased, since an undo needs them to find the heir.
            User user = erase(account, deleted, any -> true);
            Change change = new Change(clock.instant());
            if (user.lifetime().erasedAt() != null && isPersonal(user)) {
                store.commit(items.erase(user, deleted, change));
            } else if (user.lifetime().erasedAt() == null) {
                store.commit(change.put(user.erased(change.now()))
                        .emit(new Event.UserErased(user.id()))
                        .audit(AuditEntry.of(AuditEntry.Action.USER_ERASED, user.id())));
            }
        });
    }

    /** Returns the user as that leaves them. What is filed under them includes that of the ids merged into theirs. */
    private User erase(Account account, boolean withFiled, Predicate<Stored> chosen) {
        String userId = account.user().id();
        Stream<Stored> filed = withFiled
                ? Stream.concat(store.importsOf(userId).stream(), store.contactsOf(userId).stream())
                : Stream.empty();
        Stream<Stored> all = Stream.concat(Stream.concat(account.items().stream(), filed), store.ledgerOf(userId));
        boolean departs = account.user().lifetime().deletedAt() != null;
        return Change.<Stored>commitEach(
                        all.filter(chosen).filter(ItemErasure::isPersonal),
                        (item, change) -> items.erase(item, departs, change),
                        List.of(account.user()),
                        store,
                        clock)
                .get(0);
    }
}
