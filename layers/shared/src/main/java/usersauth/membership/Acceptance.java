package usersauth.membership;

import java.time.Instant;
import java.time.InstantSource;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import usersauth.account.Account;
import usersauth.account.Account.Scope;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.support.Conflict;

/** Turns waiting invitations into active memberships. Clerk reports no acceptance, so signing in is what counts. */
public final class Acceptance {
    /** With five spare, for the person and for the task that carries on or closes. */
    private static final int ROOM_NEEDED = Transition.MAX_ACTIONS + OfferCheck.MAX_ACTIONS + 6;

    private final AccountStore store;
    private final InstantSource clock;

    public Acceptance(AccountStore store, InstantSource clock) {
        this.store = store;
        this.clock = clock;
    }

    /** @deprecated It cannot check who offered a role, so it leaves such offers waiting. Pass the store. */
    @Deprecated
    public static boolean acceptWhatFits(Account account, Change change) {
        for (Membership membership : account.all(Membership.class)) {
            if (membership.isWaiting(change.now()) && !membership.mayLapse()) {
                if (!change.hasRoomFor(ROOM_NEEDED)) {
                    return false;
                }
                membership.activate(change);
            }
        }
        return true;
    }

    /** Returns whether they all fitted. The change must also write the user. Their records fill the profile at the next visit. */
    public static boolean acceptWhatFits(Account account, AccountStore store, Change change) {
        return takeUp(account, each -> false, UnaryOperator.identity(), store, change);
    }

    /** For a sign-up, at which every record that may fill the profile does so. The caller writes the person. */
    public static boolean signUp(Account account, TakingUp taking, AccountStore store, Change change) {
        return takeUp(account, each -> TakingUp.isDue(each) && each.fillsAtSignUp(), taking::of, store, change);
    }

    private static boolean takeUp(
            Account account,
            Predicate<Membership> fillsAnyway,
            UnaryOperator<Membership> taking,
            AccountStore store,
            Change change) {
        OfferCheck offers = new OfferCheck(store, change);
        for (Membership membership : account.byAgeOfRecord()) {
            boolean waiting = membership.isWaiting(change.now());
            if ((waiting || fillsAnyway.test(membership)) && !change.hasRoomFor(ROOM_NEEDED)) {
                return false;
            } else if (waiting) {
                offers.roleToGive(membership)
                        .ifPresentOrElse(
                                role -> taking.apply(membership)
                                        .become(role, Membership.Status.ACTIVE, Event.Reason.STAFF, change),
                                () -> offers.lapse(membership));
            } else if (fillsAnyway.test(membership)) {
                change.put(taking.apply(membership));
            }
        }
        return true;
    }

    private static boolean isHeldAndUnfilled(Membership membership) {
        return membership.isHeld() && TakingUp.isDue(membership);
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
            Account account = store.get(userId, Scope.HOLDINGS);
            if (!account.user().isLive() || !hasWaiting(account)) {
                return false;
            }
            Change change = new Change(clock.instant());
            TakingUp taking = new TakingUp(account.user(), account, change.now());
            boolean done = takeUp(account, Acceptance::isHeldAndUnfilled, taking::of, store, change);
            taking.write(change);
            store.commit(change);
            return !done;
        });
    }

    private boolean hasWaiting(Account account) {
        Instant now = clock.instant();
        for (Membership membership : account.all(Membership.class)) {
            if (membership.isWaiting(now) || isHeldAndUnfilled(membership)) {
                return true;
            }
        }
        return false;
    }
}
