package usersauth.membership;

import java.time.Instant;
import java.time.InstantSource;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import usersauth.account.Account;
import usersauth.account.Account.Scope;
import usersauth.account.AccountStore;
import usersauth.account.Caller;
import usersauth.account.Change;
import usersauth.account.User;
import usersauth.internal.Step;
import usersauth.outbox.Event;
import usersauth.outbox.Task;

/** Turns waiting invitations into active memberships. Clerk reports no acceptance, so signing in is what counts. */
public final class Acceptance {

    private final AccountStore store;
    private final InstantSource clock;

    public Acceptance(AccountStore store, InstantSource clock) {
        this.store = store;
        this.clock = clock;
    }

    /** @deprecated It cannot check who offered a role, so it leaves such offers waiting. Pass the store. */
    @Deprecated
    public static boolean acceptWhatFits(Account account, Change change) {
        return change.tryEach(account.all(Membership.class), (Membership membership) -> {
            if (membership.isWaiting(change.now()) && !membership.mayLapse()) {
                membership.activate(change);
            }
        });
    }

    /** Returns whether they all fitted. The change must also write the user. Their records fill the profile at the next visit. */
    public static boolean acceptWhatFits(Account account, AccountStore store, Change change) {
        OfferCheck offers = new OfferCheck(store, change);
        return change.tryEach(account.byAgeOfRecord(), (Membership each) -> {
            if (isWaitingFor(account.user(), each, change.now())) {
                accept(each, UnaryOperator.identity(), offers);
            }
        });
    }

    /** For a sign-up, at which every record that may fill the profile does so. The caller writes the person. */
    public static boolean signUp(Account account, TakingUp taking, AccountStore store, Change change) {
        return takeUp(account, each -> TakingUp.isDue(each) && each.fillsAtSignUp(), taking, store, change);
    }

    private static boolean takeUp(
            Account account, Predicate<Membership> fillsAnyway, TakingUp taking, AccountStore store, Change change) {
        OfferCheck offers = new OfferCheck(store, change);
        return account.byAgeOfRecord().stream()
                .allMatch(membership -> taking.tryTo(change, () -> {
                    if (isWaitingFor(account.user(), membership, change.now())) {
                        accept(membership, taking::of, offers);
                    } else if (fillsAnyway.test(membership)) {
                        change.put(taking.of(membership));
                    }
                }));
    }

    private static void accept(Membership offered, UnaryOperator<Membership> taking, OfferCheck offers) {
        offers.roleToGive(offered)
                .ifPresentOrElse(
                        role -> taking.apply(offered)
                                .become(role, Membership.Status.ACTIVE, Event.Reason.STAFF, offers.change),
                        () -> offers.lapse(offered));
    }

    private static boolean isWaitingFor(User user, Membership membership, Instant now) {
        return membership.isWaiting(now) && TakingUp.isOpenTo(user, membership, now);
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
        return Caller.accountOf(store, read.user().id(), Scope.SUMMARY);
    }

    public void finish(Task task) {
        acceptInSteps(task.id("userId"));
        store.commit(new Change(clock.instant()).finish(task));
    }

    private void acceptInSteps(String userId) {
        Step.repeat(() -> {
            Account account = store.get(userId, Scope.HOLDINGS);
            if (!account.user().isLive() || !hasWaiting(account)) {
                return Step.DONE;
            }
            Change change = new Change(clock.instant());
            TakingUp taking = new TakingUp(account.user(), account, change.now());
            boolean done = takeUp(account, Acceptance::isHeldAndUnfilled, taking, store, change);
            taking.write(change);
            store.commit(change);
            return Step.doneIf(done);
        });
    }

    private boolean hasWaiting(Account account) {
        Instant now = clock.instant();
        for (Membership membership : account.all(Membership.class)) {
            if (isWaitingFor(account.user(), membership, now) || isHeldAndUnfilled(membership)) {
                return true;
            }
        }
        return false;
    }
}
