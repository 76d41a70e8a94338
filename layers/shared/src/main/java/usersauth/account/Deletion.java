package usersauth.account;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import usersauth.account.Account.Scope;
import usersauth.audit.AuditEntry;
import usersauth.internal.ItemType;
import usersauth.internal.Step;
import usersauth.membership.ClaimedContact;
import usersauth.membership.LastOwnership;
import usersauth.outbox.Attempts;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.support.Conflict;
import usersauth.support.Failure;

/** Deletes a user in one transaction, with as much of the cascade as fits; the worker finishes the rest. */
public final class Deletion {

    /** Any more are left to the worker, so that they do not crowd out the holdings. */
    private static final int DEPARTURES_AT_ONCE = 20;

    private static final String AT_ONCE = "eraseAtOnce";
    private static final String NO_DEPARTURE = "noDeparture";

    private final AccountStore store;
    private final Directory directory;
    private final Attempts attempts;
    private final Consumer<User> endGuardianships;
    private final InstantSource clock;

    /** Leaves a guardian's children to the worker. */
    public Deletion(AccountStore store, Directory directory, Attempts attempts, InstantSource clock) {
        this(store, directory, attempts, user -> {}, clock);
    }

    public Deletion(
            AccountStore store,
            Directory directory,
            Attempts attempts,
            Consumer<User> endGuardianships,
            InstantSource clock) {
        this.endGuardianships = endGuardianships;
        this.store = store;
        this.directory = directory;
        this.attempts = attempts;
        this.clock = clock;
    }

    /** Deletes the account, read with its holdings, at its owner's request; then the identity at Clerk. */
    public void byOwner(Account read) {
        deleteEverywhere(read, finishing(read.user().id(), clock.instant()));
    }

    /**
     * Deletes any user, signed up or not, and ends all that they hold. Returns the erasure, which is due at once. Were
     * this to break off, the worker would finish both.
     */
    public Task forErasure(Account read) {
        Task finish = Task.of(
                Task.Kind.FINISH_DELETION,
                clock.instant(),
                "userId",
                read.user().id(),
                AT_ONCE,
                "true");
        deleteEverywhere(read, finish);
        finish(finish, Duration.ZERO);
        return Erasure.booking(store.get(read.user().id(), Scope.SUMMARY).user(), Duration.ZERO);
    }

    private void deleteEverywhere(Account read, Task finish) {
        String clerkId = read.user().login().clerkId();
        Task inClerk = Task.afterOwnAttempt(Task.Kind.DELETE_IN_CLERK, clock.instant(), "clerkId", clerkId);
        boolean deletedHere = Conflict.retry(conflicts -> {
            Account account = conflicts == 0 ? read : store.get(read.user().id(), Scope.HOLDINGS);
            if (!Objects.equals(clerkId, account.user().login().clerkId())
                    || account.user().lifetime().mergedInto() != null) {
                throw Failure.unavailable("the person has signed up meanwhile, so nothing was deleted", null);
            }
            Change change = new Change(clock.instant());
            return delete(account, finish, clerkId == null ? change : change.enqueue(inClerk));
        });
        if (deletedHere && clerkId != null) {
            attempts.run(inClerk, this::deleteInClerk);
        }
    }

    /** Follows a deletion at Clerk. Returns false if the identity was already known to be deleted. */
    public boolean followClerk(String clerkId) {
        return Conflict.retry(conflicts -> {
            Change change = new Change(clock.instant());
            Optional<Identity> identity = store.identity(clerkId);
            if (identity.isEmpty()) {
                store.commit(change.put(new Identity(clerkId, null, change.now(), Stored.NEW)));
                return true;
            }
            return identity.get()
                    .liveUserId()
                    .map(userId -> delete(store.get(userId, Scope.HOLDINGS), finishing(userId, change.now()), change))
                    .orElse(false);
        });
    }

    public void deleteInClerk(Task task) {
        directory.delete(task.id("clerkId"));
        store.commit(new Change(clock.instant()).finish(task));
    }

    /**
     * Ends what is left, then books the erasure. It runs after every deletion, however small: the read before the
     * deletion may have missed a holding whose transaction was still landing, and this one cannot.
     */
    public void finish(Task task, Duration retention) {
        Step.repeat(() -> {
            Account account = store.get(task.id("userId"), Scope.HOLDINGS);
            if (account.user().lifetime().deletedAt() == null) {
                throw new Conflict();
            }
            if (hasFamily(account.user())) {
                endGuardianships.accept(account.user());
                if (store.get(task.id("userId"), Scope.SUMMARY).user().equals(account.user())) {
                    throw Failure.unavailable("a guardianship of a deleted user could not be ended", null);
                }
                return Step.AGAIN;
            }
            Change change = new Change(clock.instant()).restOn(account.user());
            boolean done = endHoldings(account, change) && releaseOtherAddresses(account.user(), change);
            if (done) {
                if (task.detail().containsKey(NO_DEPARTURE)) {
                    // The erasure would leave a departure for each.
                    Change.<ClaimedContact>commitEach(
                            store.contactsOf(account.user().id()).stream(),
                            (contact, each) -> contact.release(store, each),
                            List.of(),
                            store,
                            clock);
                } else {
                    Departure.recordAll(account, store, clock);
                }
                Duration wait = task.detail().containsKey(AT_ONCE) ? Duration.ZERO : retention;
                change.finish(task).enqueue(Erasure.booking(account.user(), wait));
            }
            store.commit(change);
            return Step.doneIf(done);
        });
    }

    private boolean delete(Account account, Task finish, Change change) {
        User user = account.user();
        if (!user.isLive()) {
            return false;
        }
        begin(account, change.enqueue(finish));
        LastOwnership.note(account, store, change);
        endHoldings(account, change);
        store.commit(change);
        if (hasFamily(user)) {
            attempts.run(finish, task -> endGuardianships.accept(user));
        }
        return true;
    }

    /** For a rule that deletes somebody with no sign-in and no role, as part of its own change. */
    public static void inChange(Account account, Change change) {
        begin(account, change.enqueue(finishing(account.user().id(), change.now())));
        endHoldings(account, change);
    }

    private static Task finishing(String userId, Instant now) {
        return Task.of(Task.Kind.FINISH_DELETION, now, "userId", userId);
    }

    private static boolean hasFamily(User user) {
        return !user.family().childIds().isEmpty() || !user.family().guardians().isEmpty();
    }

    /** Adds to the change what makes a live user a deleted one. */
    static void begin(Account account, Change change) {
        markDeleted(account.user(), change);
        Departure.of(account).limit(DEPARTURES_AT_ONCE).forEach(change::overwrite);
    }

    /** The same for somebody whom a gym added by mistake. It also books the rest of the deletion. */
    static void beginWithoutDeparture(Account account, Change change) {
        markDeleted(account.user(), change);
        change.enqueue(Task.of(
                Task.Kind.FINISH_DELETION,
                change.now(),
                "userId",
                account.user().id(),
                NO_DEPARTURE,
                "true"));
    }

    private static void markDeleted(User user, Change change) {
        String clerkId = user.login().clerkId();
        change.put(user.deleted(change.now()))
                .emit(new Event.UserDeleted(user.id(), clerkId))
                .audit(AuditEntry.of(AuditEntry.Action.USER_DELETED, user.id()));
        if (clerkId != null) {
            change.put(Identity.tombstoneOver(clerkId, user.id(), change.now()));
        }
        if (user.login().email() != null) {
            change.add(new Change.MoveEmail(user.login().email(), user.id(), null));
        }
    }

    /** Returns whether they all fitted. */
    private boolean releaseOtherAddresses(User user, Change change) {
        return change.tryEach(
                store.claimsOn(user.login().otherEmails()).values(),
                (AddressClaim claim) -> claim.takeFrom(user.id(), change));
    }

    /** Returns whether they all fitted. */
    private static boolean endHoldings(Account account, Change change) {
        List<Holding> open = account.items().stream()
                .filter(item -> ItemType.of(item).deletion == ItemType.Deletion.ENDS)
                .map(Holding.class::cast)
                .filter(Holding::isOpen)
                .toList();
        return change.tryEach(open, (Holding holding) -> holding.end(change));
    }
}
