package usersauth.staff;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Family;
import usersauth.account.Login;
import usersauth.account.MergedRecord;
import usersauth.account.MovedPlace;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.family.Children;
import usersauth.membership.GymRecord;
import usersauth.membership.JoinLink;
import usersauth.membership.JoinLinkStore;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.MembershipMerge;
import usersauth.membership.OrganizationStore;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.profile.Profile;
import usersauth.subscription.SubscriptionMove;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** Takes a place back from the wrong person who took it up, with what its record gave them, and lets it wait again. */
public final class Detach {
    private static final Duration STAFF_HAVE = Duration.ofDays(30);

    private final AccountStore store;
    private final JoinLinkStore links;
    private final OrganizationStore organizations;
    private final Consumer<Task> tryAtOnce;
    private final InstantSource clock;

    /** The consumer tries the task that fetches the wrong person's own names from Clerk, and never throws. */
    public Detach(
            AccountStore store,
            JoinLinkStore links,
            OrganizationStore organizations,
            Consumer<Task> tryAtOnce,
            InstantSource clock) {
        this.store = store;
        this.links = links;
        this.organizations = organizations;
        this.tryAtOnce = tryAtOnce;
        this.clock = clock;
    }

    /** By the place alone, whoever asks. An operator has no time limit. */
    static boolean isPossible(Membership place, boolean byOperator, Instant now) {
        GymRecord.TakeUp takeUp = place.record() == null ? null : place.record().takeUp();
        return takeUp != null && (byOperator || now.isBefore(takeUp.at().plus(STAFF_HAVE)));
    }

    /** Returns the member who waits. So does a repeat, for as long as they do. */
    public Member run(Authority asRead, String userId) {
        return Conflict.retry(conflicts -> {
            Authority caller = asRead.current(store, conflicts).managing();
            Account wrong = Members.find(store, userId, Account.Scope.HOLDINGS);
            Membership place = wrong.membershipOf(caller.organizationId())
                    .filter(found -> caller.membership() == null || new Member(wrong.user(), found).exists())
                    .orElse(null);
            return place == null ? detachedAlready(wrong, caller) : attempt(caller, wrong, place);
        });
    }

    private Member attempt(Authority caller, Account wrong, Membership place) {
        String gym = caller.organizationId();
        Change change = new Change(clock.instant());
        caller.requireOver(place.role());
        if (wrong.user().awaitsMigration()) {
            throw Members.migrationRequired();
        } else if (!isPossible(place, caller.membership() == null, change.now())) {
            throw Failure.of(Problem.INVALID_TRANSITION, "no record was taken up with this place, or too long ago");
        }
        Members.requireAnotherOwner(organizations, place);
        caller.guard(change, place);
        GymRecord record = requireNonNull(place.record());
        GymRecord.TakeUp takeUp = requireNonNull(record.takeUp());
        Account origin = takeUp.fromUserId() == null ? null : store.get(takeUp.fromUserId(), Account.Scope.HOLDINGS);
        Set<String> subscriptionIds = subscriptionsOf(takeUp, origin, wrong, gym);

        Account right = origin != null && wasMergedByLink(origin, wrong, gym)
                ? revive(origin, wrong, gym, change)
                : create(origin, gym, change);
        Membership waiting = MembershipMerge.detach(place, right, change);
        PlaceMove.leaveAddresses(new Member(wrong.user(), place), change);
        PlaceMove.refile(wrong, right.user().id(), gym, store, change);
        Task rename = null;
        if (wasMadeFor(place, wrong)) {
            // Its place and subscriptions are leaving in this change, and the worker ends whatever else it holds.
            Children.delete(new Account(wrong.user(), List.of()), store, change);
        } else {
            rename = takeBack(record, wrong.user(), change);
        }
        PlaceMove.moveLedger(place, decision -> decision.isOf(record), right, store, change);
        SubscriptionMove.begin(wrong, right, gym, subscriptionIds, change);
        store.commit(change);
        if (rename != null) {
            tryAtOnce.accept(rename);
        }
        return new Member(right.user().written(), waiting.written());
    }

    /** Those that came with the place, and those that billing has filed under its old id since. */
    private static Set<String> subscriptionsOf(
            GymRecord.TakeUp takeUp, @Nullable Account origin, Account wrong, String gym) {
        Set<String> ids = new HashSet<>(takeUp.subscriptionIds());
        Optional.ofNullable(origin)
                .flatMap(old -> old.movedPlace(gym))
                .ifPresent(moved -> moved.subscriptions().forEach((id, toId) -> {
                    if (toId.equals(wrong.user().id())) {
                        ids.add(id);
                    }
                }));
        return ids;
    }

    private boolean wasMergedByLink(Account origin, Account wrong, String gym) {
        String wrongId = wrong.user().id();
        return wrongId.equals(origin.user().lifetime().mergedInto())
                && origin.user().lifetime().erasedAt() == null
                && links.latest(origin.user().id(), gym).map(JoinLink::usedBy).equals(Optional.of(wrongId));
    }

    private Account revive(Account origin, Account wrong, String gym, Change change) {
        User user = origin.user().with(Family.NONE).mergedInto(null).migrated().updatedAt(change.now());
        // It is written once, so its revision is known without a read.
        change.put(user).remove(new MergedRecord(wrong.user().id(), user.id(), Stored.NEW + 1));
        // Nothing may lead from this id to the wrong person any more.
        origin.movedPlace(gym).ifPresent(change::remove);
        links.latest(user.id(), gym).ifPresent(change::remove);
        return new Account(user, origin.items());
    }

    private static Account create(@Nullable Account origin, String gym, Change change) {
        User user = User.create(Login.EMPTY, Profile.EMPTY, change.now());
        change.put(user).emit(new Event.UserCreated(user.id(), null));
        if (origin != null) {
            change.put(origin.user()).put(MovedPlace.of(origin, gym, user.id(), Set.of()));
        }

        return new Account(user, List.of());
    }

    /** A child whom the join made, and who has no other place, was the mistake itself. */
    private static boolean wasMadeFor(Membership place, Account wrong) {
        return wrong.user().isLive()
                && place.id().equals(wrong.user().family().madeFor())
                && wrong.all(Membership.class).stream()
                        .allMatch(each -> each.equals(place) || each.status() == Membership.Status.CANCELLED);
    }

    /** Returns the task that fills a name again from Clerk, if one was taken. */
    private static @Nullable Task takeBack(GymRecord record, User wrong, Change change) {
        Profile own = record.takeBack(wrong);
        if (own.equals(wrong.profile()) || !wrong.isLive()) {
            change.put(wrong.with(own));
            return null;
        }
        change.update(wrong, wrong.with(own));
        if (!wrong.login().isLinked()) {
            return null;
        }
        Task rename = Task.afterOwnAttempt(
                Task.Kind.SYNC_IDENTITY, change.now(), "clerkId", wrong.login().clerkId());
        change.enqueue(rename);
        return rename;
    }

    private Member detachedAlready(Account wrong, Authority caller) {
        String gym = caller.organizationId();
        return wrong.movedPlace(gym)
                .filter(moved -> !wrong.user().isWaiting())
                .flatMap(moved -> Member.of(store.get(moved.toUserId(), Account.Scope.SUMMARY), gym))
                .filter(member -> member.user().isWaiting())
                .orElseThrow(() -> Failure.of(Problem.USER_NOT_FOUND));
    }
}
