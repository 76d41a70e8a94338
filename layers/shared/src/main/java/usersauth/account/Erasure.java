package usersauth.account;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import usersauth.device.Device;
import usersauth.device.DeviceClaims;
import usersauth.legal.Consent;
import usersauth.outbox.EventType;
import usersauth.outbox.Task;
import usersauth.support.Conflict;

/** Removes what is personal from a deleted user, once the retention period is over. Ids and times stay. */
public final class Erasure {
    private final AccountStore store;
    private final DeviceClaims deviceClaims;
    private final InstantSource clock;

    public Erasure(AccountStore store, DeviceClaims deviceClaims, InstantSource clock) {
        this.store = store;
        this.deviceClaims = deviceClaims;
        this.clock = clock;
    }

    /** The same task however often it is booked. */
    static Task booking(User deleted, Duration retention) {
        Instant due = requireNonNull(deleted.lifetime().deletedAt()).plus(retention);
        return new Task("erase-" + deleted.id(), Task.Kind.ERASE, Map.of("userId", deleted.id()), due, due, 0, null);
    }

    public void erase(Task task) {
        Conflict.retryEachStep(() -> {
            Account account = store.get(task.id("userId"), Account.Scope.EVERYTHING);
            User user = account.user();
            Change change = new Change(clock.instant());
            boolean done = eraseChildren(account, change);
            if (done) {
                change.finish(task);
                if (user.lifetime().erasedAt() == null) {
                    change.put(user.erased(change.now())).emit(EventType.USER_ERASED, "userId", user.id());
                }
            }
            store.commit(change);
            return !done;
        });
    }

    /** Returns whether they all fitted, with room left for the three closing actions. */
    private boolean eraseChildren(Account account, Change change) {
        for (Stored item : account.items()) {
            if (item instanceof Consent consent && consent.isPersonal()) {
                change.put(consent.erased());
            } else if (item instanceof Device device) {
                change.add(new Change.Remove(device));
                deviceClaims
                        .claimOn(device.token())
                        .filter(claim -> claim.userId().equals(device.userId()))
                        .ifPresent(claim -> change.add(new Change.Remove(claim)));
            }
            if (!change.hasRoomFor(3)) {
                return false;
            }
        }
        return true;
    }
}
