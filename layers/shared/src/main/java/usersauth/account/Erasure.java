package usersauth.account;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import usersauth.audit.AuditEntry;
import usersauth.device.Device;
import usersauth.device.DeviceClaims;
import usersauth.membership.ClaimedContact;
import usersauth.membership.ImportEntry;
import usersauth.membership.Membership;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.support.Conflict;

/** Removes what is personal from a deleted user, once the retention period is over. Ids and times stay. */
public final class Erasure {
    private final AccountStore store;
    private final DeviceClaims deviceClaims;
    private final Consumer<String> unlist;
    private final InstantSource clock;

    /** Leaves the member lists to the worker. */
    public Erasure(AccountStore store, DeviceClaims deviceClaims, InstantSource clock) {
        this(store, deviceClaims, userId -> {}, clock);
    }

    public Erasure(AccountStore store, DeviceClaims deviceClaims, Consumer<String> unlist, InstantSource clock) {
        this.unlist = unlist;
        this.store = store;
        this.deviceClaims = deviceClaims;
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

    /** Does what format 1 left out, if it deleted or erased this user. */
    public void repair(String userId) {
        Account account = store.get(userId, Account.Scope.SUMMARY);
        if (account.user().lifetime().deletedAt() != null) {
            Departure.recordAll(account, store, clock.instant());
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
        Conflict.retryEachStep(() -> {
            Account account = store.get(userId, Account.Scope.EVERYTHING);
            User user = account.user();
            if (user.isLive()) {
                throw new Conflict();
            }
            Change change = new Change(clock.instant());
            boolean deleted = user.lifetime().deletedAt() != null;
            if (deleted && user.format() == 1) {
                // Format 1 may have made the deletion, and this is the last time that the address is known.
                Departure.recordAll(account, store, change.now());
            }
            boolean done = eraseChildren(account, change)
                    && (!deleted || (eraseImports(user, change) && eraseContacts(user, change)));
            if (done && user.lifetime().erasedAt() == null) {
                change.put(user.erased(change.now()))
                        .emit(new Event.UserErased(user.id()))
                        .audit(AuditEntry.of(AuditEntry.Action.USER_ERASED, user.id()));
            }
            if (!change.actions().isEmpty()) {
                store.commit(change);
            }
            return !done;
        });
    }

    /** A merged record's stay until its heir is erased, since an undo needs them to find the heir's membership. */
    private boolean eraseImports(User user, Change change) {
        for (ImportEntry entry : store.importsOf(user.id())) {
            if (!change.remove(entry).hasRoomFor(6)) {
                return false;
            }
        }
        return true;
    }

    /** Until now each claim has kept a gym's old list from bringing the person back. Its departure takes over. */
    private boolean eraseContacts(User user, Change change) {
        Set<Departure> recorded = new HashSet<>();
        for (ClaimedContact contact : store.contactsOf(user.id())) {
            contact.release(store, change);
            if (recorded.add(contact.departure())) {
                change.overwrite(contact.departure());
            }
            if (!change.hasRoomFor(8)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether they all fitted, with room left for the closing actions. */
    private boolean eraseChildren(Account account, Change change) {
        for (Stored item : account.items()) {
            if (item instanceof LedgerLine line && line.isPersonal()) {
                change.put(line.erased());
            } else if (item instanceof Membership ended
                    && !ended.isOpen()
                    && !ended.file().equals(ended.file().erased())) {
                change.put(ended.with(ended.file().erased())).listedAlready(ended.userId());
            } else if (item instanceof Device device) {
                change.add(new Change.Remove(device));
                deviceClaims
                        .claimOn(device.token())
                        .filter(claim -> claim.userId().equals(device.userId()))
                        .ifPresent(claim -> change.add(new Change.Remove(claim)));
            }
            if (!change.hasRoomFor(6)) {
                return false;
            }
        }
        return true;
    }
}
