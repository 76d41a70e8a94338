package usersauth.internal.transfer;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import usersauth.account.Abandonment;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Holding;
import usersauth.account.Merge;
import usersauth.account.MovedPlace;
import usersauth.account.User;
import usersauth.family.Children;
import usersauth.internal.OfGym;
import usersauth.internal.Step;
import usersauth.membership.Membership;
import usersauth.membership.MembershipMerge;
import usersauth.profile.Profile;

/**
 * Lets an id follow its person once a link or a detach has taken a waiting place from it and only ended memberships remain. Otherwise it
 * would keep their address and values where neither their export nor their erasure could find them.
 */
public final class Leftovers {
    private final AccountStore store;

    public Leftovers(AccountStore store) {
        this.store = store;
    }

    /** The user whom this one should follow, if any. The account is read with its holdings. */
    public Optional<Account> personOf(Account old) {
        if (!Abandonment.hasNothingRunning(old)) {
            return Optional.empty();
        }
        for (MovedPlace moved : old.all(MovedPlace.class)) {
            String gym = moved.organizationId();
            // A freed place takes its id along only if that was nothing else: the address is somebody's.
            boolean follows = moved.freed()
                    ? old.all(Membership.class).isEmpty()
                            && old.user().profile().equals(Profile.EMPTY)
                            && old.all(MovedPlace.class).size() == 1
                    : old.membershipOf(gym).isEmpty()
                            && store.joinedInPlaceOf(old.user().id(), gym).isPresent();
            if (follows) {
                Account next = store.get(moved.toUserId(), Account.Scope.HOLDINGS);
                Account person = store.survivor(next, Account.Scope.HOLDINGS);
                if (!person.user().id().equals(old.user().id()) && mayFollow(old, person.membershipIn(gym), person)) {
                    return Optional.of(next);
                }
            }
        }
        return Optional.empty();
    }

    /** For when the last of its other memberships or subscriptions ends after the link. */
    public void follow(String userId, InstantSource clock) {
        Step.once(() -> {
            Account old = store.get(userId, Account.Scope.HOLDINGS);
            personOf(old).ifPresent(next -> {
                Change change = new Change(clock.instant());
                if (store.survivor(next, Account.Scope.SUMMARY).user().isLive()) {
                    merge(old.user(), next.user(), store, change.put(next.user()));
                } else {
                    Abandonment.delete(old, change);
                }
                store.commit(change);
            });
        });
    }

    /** Whether all that the id has, besides this place, has ended and may be the same person's. */
    boolean mayFollow(Account old, Membership place, Account person) {
        Profile known = place.file().recorded().filledFrom(person.profile());
        // A merge may still have another gym's place on its way, so the id is read again, after those.
        List<Account> ids = new ArrayList<>(store.mergedInto(old.user().id()).stream()
                .map(id -> store.get(id, Account.Scope.HOLDINGS))
                .toList());
        ids.add(ids.isEmpty() ? old : store.get(old.user().id(), Account.Scope.HOLDINGS));
        return ids.stream()
                .flatMap(account -> account.all(Holding.class).stream())
                .filter(item ->
                        item instanceof OfGym about && !place.organizationId().equals(about.organizationId()))
                .allMatch(item -> item instanceof Membership other
                        ? other.status() == Membership.Status.CANCELLED
                                && known.mayBeSamePersonAs(other.file().recorded())
                                && !MembershipMerge.isAnothers(other, person)
                        : !item.isOpen());
    }

    /** The id's address is freed, and never becomes the heir's. The caller writes the heir. */
    static void merge(User old, User heir, AccountStore store, Change change) {
        Merge.join(Children.withoutGuardians(old, store, change), heir, false, change);
        store.claimsOn(old.login().addresses()).values().forEach(claim -> claim.takeFrom(old.id(), change));
    }
}
