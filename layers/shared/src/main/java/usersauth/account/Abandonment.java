package usersauth.account;

import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.jspecify.annotations.Nullable;
import usersauth.membership.Membership;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.support.Conflict;

/**
 * Deletes a person who has no address, never signed up, and is left with only cancelled memberships. Nobody could reach
 * such a record again, not even the person, to ask for its erasure.
 */
public final class Abandonment {
    private final AccountStore store;
    private final InstantSource clock;

    public Abandonment(AccountStore store, InstantSource clock) {
        this.store = store;
        this.clock = clock;
    }

    public static boolean isDue(Account account) {
        List<Membership> memberships = account.all(Membership.class);
        return !memberships.isEmpty() && followsCancelling(account, null);
    }

    /** Whether the person is to be deleted if that membership is cancelled. */
    public static boolean followsCancelling(Account account, @Nullable Membership going) {
        return account.user().isLive()
                && account.user().login().isEmpty()
                && account.all(Membership.class).stream()
                        .allMatch(each -> each.equals(going) || each.status() == Membership.Status.CANCELLED);
    }

    /** Adds the cancellation and the deletion to the change. The worker ends whatever else the person holds. */
    public static void cancelAndDelete(Account account, Membership going, Event.Reason reason, Change change) {
        delete(account, change);
        going.end(change, reason);
    }

    /** For a cancellation that came about in some other way, such as an offer that lapsed. */
    public static Task task(String userId, Instant now) {
        return Task.of(Task.Kind.DELETE_ABANDONED, now, "userId", userId);
    }

    public void run(Task task) {
        deleteIfDue(task.id("userId"));
        store.commit(new Change(clock.instant()).finish(task));
    }

    public void deleteIfDue(String userId) {
        Conflict.retryEachStep(() -> {
            Account account = store.get(userId, Account.Scope.SUMMARY);
            if (isDue(account)) {
                Change change = new Change(clock.instant());
                delete(account, change);
                store.commit(change);
            }
            return false;
        });
    }

    private static void delete(Account account, Change change) {
        Deletion.begin(account, change);
        change.enqueue(Task.of(
                Task.Kind.FINISH_DELETION,
                change.now(),
                "userId",
                account.user().id()));
    }
}
