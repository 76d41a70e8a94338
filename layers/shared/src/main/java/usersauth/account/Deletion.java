package usersauth.account;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import usersauth.account.Account.Scope;
import usersauth.outbox.Attempts;
import usersauth.outbox.EventType;
import usersauth.outbox.Task;
import usersauth.support.Conflict;

/** Deletes a user in one transaction, with as much of the cascade as fits; the worker finishes the rest. */
public final class Deletion {
    /** The most that ending one child takes: an owner's membership, its event, the roster and the check of it. */
    private static final int ACTIONS_PER_CHILD = 4;

    private final AccountStore store;
    private final Directory directory;
    private final Attempts attempts;
    private final InstantSource clock;

    public Deletion(AccountStore store, Directory directory, Attempts attempts, InstantSource clock) {
        this.store = store;
        this.directory = directory;
        this.attempts = attempts;
        this.clock = clock;
    }

    /** Deletes the account, read with its holdings, at its owner's request; then the identity at Clerk. */
    public void byOwner(Account read) {
        String clerkId = requireNonNull(read.user().login().clerkId());
        Task inClerk = Task.afterOwnAttempt(Task.Kind.DELETE_IN_CLERK, clock.instant(), "clerkId", clerkId);
        boolean deletedHere = Conflict.retry(conflicts -> {
            Account account = conflicts == 0 ? read : store.get(read.user().id(), Scope.HOLDINGS);
            return delete(account, new Change(clock.instant()).enqueue(inClerk));
        });
        if (deletedHere) {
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
                    .map(userId -> delete(store.get(userId, Scope.HOLDINGS), change))
                    .orElse(false);
        });
    }

    public void deleteInClerk(Task task) {
        directory.delete(task.id("clerkId"));
        store.commit(new Change(clock.instant()).finish(task));
    }

    /**
     * Ends what is left, then books the erasure. It runs after every deletion, however small: the read before the
     * deletion may have missed a child whose transaction was still landing, and this one cannot.
     */
    public void finish(Task task, Duration retention) {
        Conflict.retryEachStep(() -> {
            Account account = store.get(task.id("userId"), Scope.HOLDINGS);
            Change change = new Change(clock.instant()).add(new Change.Unchanged(account.user()));
            boolean done = endChildren(account, change) && change.hasRoomFor(2);
            if (done) {
                change.finish(task).enqueue(Erasure.booking(account.user(), retention));
            }
            store.commit(change);
            return !done;
        });
    }

    private boolean delete(Account account, Change change) {
        User user = account.user();
        if (!user.isLive()) {
            return false;
        }
        String clerkId = requireNonNull(user.login().clerkId());
        change.put(user.deleted(change.now()))
                .put(Identity.tombstoneOver(clerkId, user.id(), change.now()))
                .emit(EventType.USER_DELETED, "userId", user.id(), "clerkId", clerkId)
                .enqueue(Task.of(Task.Kind.FINISH_DELETION, change.now(), "userId", user.id()));
        if (user.login().email() != null) {
            change.add(new Change.MoveEmail(user.login().email(), user.id(), null));
        }
        endChildren(account, change);
        store.commit(change);
        return true;
    }

    /** Returns whether they all fitted. */
    private static boolean endChildren(Account account, Change change) {
        for (Stored item : account.items()) {
            if (item instanceof Holding holding && holding.isOpen()) {
                if (!change.hasRoomFor(ACTIONS_PER_CHILD)) {
                    return false;
                }
                holding.end(change);
            }
        }
        return true;
    }
}
