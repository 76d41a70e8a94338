package usersauth.closing;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.membership.ClaimedContact;
import usersauth.membership.GymLedgerLine;
import usersauth.membership.ImportEntry;
import usersauth.membership.OrganizationStore;
import usersauth.outbox.Task;
import usersauth.support.Conflict;

/** Erases what a closed gym held on one person, once the retention is over. The person's own profile stays. */
public final class ClosedGymErasure {
    private final AccountStore store;
    private final OrganizationStore organizations;
    private final Duration retention;
    private final InstantSource clock;

    public ClosedGymErasure(
            AccountStore store, OrganizationStore organizations, Duration retention, InstantSource clock) {
        this.store = store;
        this.organizations = organizations;
        this.retention = retention;
        this.clock = clock;
    }

    /** Only the worker knows the retention, so this is due at once, and it books the real time. */
    static Task task(String userId, String gym, Instant now) {
        return Task.of(Task.Kind.ERASE_GYM_RECORD, now, "userId", userId, "organizationId", gym);
    }

    public void run(Task task) {
        String gym = task.id("organizationId");
        Instant due = requireNonNull(organizations.organization(gym).closedAt()).plus(retention);
        if (task.firstDueAt().isBefore(due)) {
            store.commit(new Change(clock.instant())
                    .finish(task)
                    .enqueue(new Task(task.id(), task.kind(), task.detail(), due, due, 0, null)));
            return;
        }
        Conflict.retryEachStep(() -> {
            Account account =
                    store.survivor(store.get(task.id("userId"), Account.Scope.EVERYTHING), Account.Scope.EVERYTHING);
            Change change = new Change(clock.instant());
            boolean done = erase(account, gym, change);
            store.commit(done ? change.put(account.user()).finish(task) : change.put(account.user()));
            return !done;
        });
    }

    /** Returns whether it all fitted. */
    private boolean erase(Account account, String gym, Change change) {
        String userId = account.user().id();
        for (ImportEntry entry : store.importsOf(userId)) {
            if (entry.isOf(account.membershipIn(gym)) && !change.remove(entry).hasRoomFor(6)) {
                return false;
            }
        }
        for (ClaimedContact contact : store.contactsOf(userId)) {
            if (gym.equals(contact.organizationId())) {
                contact.release(store, change);
            }
            if (!change.hasRoomFor(6)) {
                return false;
            }
        }
        for (GymLedgerLine line : account.all(GymLedgerLine.class)) {
            if (gym.equals(line.organizationId())
                    && line.isPersonal()
                    && !change.put(line.erased()).hasRoomFor(6)) {
                return false;
            }
        }
        account.membershipOf(gym)
                .ifPresent(
                        place -> change.put(place.with(place.file().erased())).listedAlready(userId));
        return true;
    }
}
