package usersauth.staff;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Merge;
import usersauth.account.User;
import usersauth.family.Children;
import usersauth.membership.GymRecord;
import usersauth.membership.JoinLinkStore;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.MembershipMerge;
import usersauth.membership.TakingUp;
import usersauth.outbox.Task;
import usersauth.profile.Ages;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.subscription.Subscription;
import usersauth.subscription.SubscriptionMove;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** The place behind a join link. Only this gym's membership, record and subscriptions go to whoever takes it up. */
final class LinkedPlace {
    private final Account waiting;
    private final Membership place;
    private final AccountStore store;

    /** The account is read with its holdings. */
    LinkedPlace(Account waiting, Membership place, AccountStore store) {
        this.waiting = waiting;
        // A child's values are in their profile. The link gives only what staff use to know them, and no guardian's
        // consent.
        this.place = waiting.user().isChild()
                ? place.withoutGrants()
                        .withRecord(new GymRecord(
                                waiting.user()
                                        .profile()
                                        .only(List.of(
                                                ProfileField.FIRST_NAME,
                                                ProfileField.LAST_NAME,
                                                ProfileField.PHONE,
                                                ProfileField.BIRTH_DATE))
                                        .filledFrom(
                                                place.record() == null
                                                        ? Profile.EMPTY
                                                        : place.record().values()),
                                GymRecord.Source.OPERATOR,
                                place.createdAt()))
                : place;
        this.store = store;
    }

    /** Before {@code migrate}, the profile of somebody whom one gym alone has is that gym's record. */
    static Account inTodaysFormat(Account waiting, JoinLinkStore links) {
        User user = waiting.user();
        List<Membership> places = waiting.all(Membership.class);
        if (!user.awaitsMigration() || !user.isLive() || !user.isWaiting() || places.isEmpty()) {
            return waiting;
        } else if (places.size() > 1 || links.allFor(user.id()).size() > 1) {
            throw Members.migrationRequired();
        }
        Membership only = places.get(0);
        GymRecord record = new GymRecord(user.profile(), GymRecord.Source.IMPORT, only.createdAt());
        return new Account(user.with(Profile.EMPTY), waiting.items())
                .with(only.record() == null ? only.with(only.file().with(record)) : only);
    }

    String id() {
        return place.id();
    }

    /** Who may take it up. */
    Join.For audience(Instant now) {
        if (Ages.isUnder(Ages.OWN_ACCOUNT_FROM, recorded(), now)) {
            return Join.For.CHILD;
        }
        return Ages.isAdult(recorded(), now) || place.role() != Membership.Role.MEMBER
                ? Join.For.SELF
                : Join.For.EITHER;
    }

    Profile recorded() {
        return requireNonNull(place.record()).values();
    }

    /** A mother who took her son's place and left it must not wipe out his record before staff can detach her. */
    boolean wouldReplaceAnothers(Account caller, Instant now) {
        return caller.membershipOf(place.organizationId())
                .filter(own -> Detach.isPossible(own, false, now))
                .map(own -> requireNonNull(own.record()).values())
                .filter(taken -> taken.get(ProfileField.FIRST_NAME) == null || !taken.mayBeSamePersonAs(recorded()))
                .isPresent();
    }

    void giveTo(Account caller, Change change) {
        if (waiting.user().family().guardians().containsKey(caller.user().id())) {
            throw Failure.of(Problem.FORBIDDEN, "the caller is a guardian");
        }
        String gym = place.organizationId();
        // A merge may still have another gym's place on its way, and the first read may have missed a subscription that
        // was landing. So the old id is read again, and last.
        List<Account> holders = Stream.concat(
                        store.mergedInto(waiting.user().id()).stream(),
                        Stream.of(waiting.user().id()))
                .map(id -> store.get(id, Account.Scope.HOLDINGS))
                .toList();
        Account source = holders.get(holders.size() - 1);
        TakingUp taking = new TakingUp(caller.user(), source, change.now());
        // Another gym's staff know the caller by the names that they have now, and nothing could give a child's back.
        boolean inNoOtherGym = caller.all(Membership.class).stream()
                .noneMatch(own -> !own.organizationId().equals(gym) && (own.isHeld() || own.isWaiting(change.now())));
        MembershipMerge.takeUp(
                taking.vouched(place, inNoOtherGym && !caller.user().isChild()), caller, change);
        PlaceMove.leaveAddresses(new Member(waiting.user(), place), change);
        taking.write(change);
        User user = waiting.user();
        if (holders.stream().allMatch(this::hasNoOtherGym)) {
            Merge.join(Children.withoutGuardians(user, store, change), caller.user(), false, change);
            store.claimsOn(user.login().addresses()).values().forEach(claim -> claim.takeFrom(user.id(), change));
            return;
        }
        if (place.invitation() != null) {
            change.enqueue(Task.of(Task.Kind.REVOKE_INVITATION, change.now(), "userId", user.id()));
        }
        PlaceMove.refile(waiting, caller.user().id(), gym, store, change.put(user));
        PlaceMove.moveLedger(place, any -> true, caller, store, change);
        SubscriptionMove.begin(source, caller, gym, Subscription.idsIn(source, gym), change);
    }

    private boolean hasNoOtherGym(Account account) {
        return Stream.concat(
                        account.all(Membership.class).stream().map(Membership::organizationId),
                        account.all(Subscription.class).stream().map(Subscription::organizationId))
                .allMatch(place.organizationId()::equals);
    }
}
