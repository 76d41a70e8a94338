package usersauth.family;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Caller;
import usersauth.account.Change;
import usersauth.account.Family;
import usersauth.account.User;
import usersauth.internal.Step;
import usersauth.membership.Membership;
import usersauth.profile.Ages;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** Takes guardians from a child, and lets an operator add one. No way leaves a live child under 18 without one. */
public final class Guardians {
    public static final int MAX_OF_A_CHILD = 4;

    private static final Duration TO_TAKE_BACK = Duration.ofDays(30);

    private final AccountStore store;
    private final InstantSource clock;

    public Guardians(AccountStore store, InstantSource clock) {
        this.store = store;
        this.clock = clock;
    }

    /** The caller steps down, or takes back a link of their own. */
    public void remove(Account read, String childId, String guardianId) {
        Caller.edit(store, read, Account.Scope.SUMMARY, caller -> {
            User child = new Children(store, clock)
                    .guardedBy(caller.user(), childId, Account.Scope.SUMMARY)
                    .user();
            Change change = new Change(clock.instant());
            if (!mayRemove(caller.user().id(), child, guardianId, change.now())) {
                throw Failure.of(
                        child.family().guardians().containsKey(guardianId)
                                ? Problem.FORBIDDEN
                                : Problem.USER_NOT_FOUND);
            }
            if (!guardianId.equals(caller.user().id())) {
                Children.requireKnownAge(caller.user());
            }
            store.commit(removal(child, guardianId, change));
            return change;
        });
    }

    static boolean mayRemove(String callerId, User child, String guardianId, Instant now) {
        Family.Guardian guardian = child.family().guardians().get(guardianId);
        return guardian != null
                && (callerId.equals(guardianId)
                        || (callerId.equals(guardian.addedBy())
                                && now.isBefore(guardian.since().plus(TO_TAKE_BACK))
                                && !Ages.isAdult(child.profile(), now)));
    }

    /** An operator's. Returns whether it changes anything, which a dry run only says. */
    public boolean set(String childId, String guardianId, boolean guardian, boolean dryRun) {
        return Conflict.retry(conflicts -> {
            User child = store.get(childId, Account.Scope.SUMMARY).user();
            User adult = store.get(guardianId, Account.Scope.SUMMARY).user();
            Change change = new Change(clock.instant());
            if (!child.isLive()
                    || !child.isChild()
                    || (guardian && (!adult.isLive() || Ages.isAdult(child.profile(), change.now())))) {
                throw Failure.of(
                        Problem.INVALID_TRANSITION,
                        "only a live user can be made the guardian of a live child under 18");
            } else if (child.family().guardians().containsKey(guardianId) == guardian
                    && adult.family().childIds().contains(childId) == guardian) {
                // Damage can leave it on one side only, and this is how an operator settles that.
                return false;
            }
            if (guardian) {
                change.put(Guardianship.begin(child, adult, null, change));
            } else {
                removal(child, guardianId, change);
            }
            if (!dryRun) {
                store.commit(change);
            }
            return true;
        });
    }

    /** Ends the guardianships of a user who is deleted, and deletes the children who are left with nobody. */
    public void afterDeletion(User deleted) {
        for (String childId :
                deleted.isChild() ? Set.of(deleted.id()) : deleted.family().childIds()) {
            Step.once(() -> {
                Account child = store.get(childId, Account.Scope.HOLDINGS);
                Change change = new Change(clock.instant());
                if (deleted.isChild()) {
                    change.put(Guardianship.endAll(child.user(), store, change));
                } else if (!child.user().family().guardians().containsKey(deleted.id())) {
                    change.restOn(child.user());
                } else if (isLeftWithNobody(child, change.now())) {
                    Children.delete(child, store, change);
                } else {
                    Guardianship.endAndWrite(child.user(), deleted.id(), store, change);
                }
                store.commit(change);
            });
        }
    }

    /** The ids of the children whom this guardian's deletion would delete. */
    public List<String> whoGoesWith(User guardian) {
        return new Children(store, clock)
                .of(guardian, Account.Scope.SUMMARY).stream()
                        .filter(child -> isLeftWithNobody(child, clock.instant()))
                        .map(child -> child.user().id())
                        .toList();
    }

    /** Of two guardians who are deleted at once, whoever's guardianship ends second finds this. */
    private static boolean isLeftWithNobody(Account child, Instant now) {
        boolean keptByAGym = Ages.isAdult(child.user().profile(), now)
                && child.all(Membership.class).stream()
                        .anyMatch(place -> place.status() != Membership.Status.CANCELLED);
        return child.user().isLive() && child.user().family().guardians().size() == 1 && !keptByAGym;
    }

    /** A guardian who is deleted may still be listed, so the change rests on one who is not. */
    private Change removal(User child, String guardianId, Change change) {
        if (!Ages.isAdult(child.profile(), change.now())) {
            change.restOn(new Children(store, clock)
                    .guardiansOf(child).stream()
                            .filter(other -> !other.id().equals(guardianId))
                            .findFirst()
                            .orElseThrow(() -> Failure.of(Problem.LAST_GUARDIAN)));
        }
        Guardianship.endAndWrite(child, guardianId, store, change);
        return change;
    }
}
