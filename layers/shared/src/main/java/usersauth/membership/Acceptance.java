package usersauth.membership;

import java.time.Instant;
import java.time.InstantSource;
import java.util.function.Predicate;
import usersauth.account.Account;
import usersauth.account.Account.Scope;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.outbox.Task;
import usersauth.support.Conflict;

/** Turns waiting invitations into active memberships. Clerk reports no acceptance, so signing in is what counts. */
public final class Acceptance {
    /** With one spare, for the task that carries on or closes. */
    private static final int ROOM_NEEDED = Transition.MAX_ACTIONS + OfferCheck.MAX_ACTIONS + 1;

    private final AccountStore store;
    private final InstantSource clock;

    public Acceptance(AccountStore store, InstantSource clock) {
        this.store = store;
        this.clock = clock;
    }

    /** @deprecated It cannot check who offered a role, so it leaves such offers waiting. Pass the store. */
    @Deprecated
    public static boolean acceptWhatFits(Account account, Change change) {
        return acceptWhatFits(account, Membership::mayLapse, change);
    }

    /** Cancels the offers that have lapsed. Returns whether they all fitted. The change must also write the user. */
    public static boolean acceptWhatFits(Account account, AccountStore store, Change change) {
        return acceptWhatFits(account, new OfferCheck(store, change)::cancelIfLapsed, change);
    }

    private static boolean acceptWhatFits(Account account, Predicate<Membership> refused, Change change) {
        for (Membership membership : account.all(Membership.class)) {
            if (membership.isWaiting(change.now())) {
                if (!change.hasRoomFor(ROOM_NEEDED)) {
                    return false;
                }
                if (!refused.test(membership)) {
                    membership.activate(change);
                }
            }
        }
        return true;
    }

    /** The caller's account with nothing left waiting. Costs no call when nothing was. */
    public Account acceptAll(Account read) {
        if (!hasWaiting(read)) {
            return read;
        }
        acceptInSteps(read.user().id());
        return store.live(read.user().id(), Scope.SUMMARY);
    }

    public void finish(Task task) {
        acceptInSteps(task.id("userId"));
        store.commit(new Change(clock.instant()).finish(task));
    }

    private void acceptInSteps(String userId) {
        Conflict.retryEachStep(() -> {
            Account account = store.get(userId, Scope.SUMMARY);
            if (!account.user().isLive() || !hasWaiting(account)) {
                return false;
            }
            Change change = new Change(clock.instant()).put(account.user());
            boolean done = acceptWhatFits(account, store, change);
            store.commit(change);
            return !done;
        });
    }

    private boolean hasWaiting(Account account) {
        Instant now = clock.instant();
        for (Membership membership : account.all(Membership.class)) {
            if (membership.isWaiting(now)) {
                return true;
            }
        }
        return false;
    }
}
