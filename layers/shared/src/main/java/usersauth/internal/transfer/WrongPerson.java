package usersauth.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Family;
import usersauth.account.MergedRecord;
import usersauth.account.MovedPlace;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.family.Children;
import usersauth.internal.gyms.GymPerson;
import usersauth.membership.FormerMember;
import usersauth.membership.GymRecord;
import usersauth.membership.JoinLink;
import usersauth.membership.JoinLinkStore;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.TakingUp;
import usersauth.outbox.Task;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;

/** Takes a place back from the wrong person who took it up, with all that came with it, and lets it wait again. */
public final class WrongPerson {
    /** The task fills a name again from Clerk, and is null unless one may have been taken. */
    public record Result(Member waiting, @Nullable Task rename) {}

    private final AccountStore store;
    private final Account wrong;
    private final Membership place;
    private final GymRecord record;
    private final Change change;
    private final Transfer transfer;
    /** The accounts under the ids that the place has had, as far as they have been needed. */
    private final Map<String, Account> earlier = new HashMap<>();

    private final Set<User> redirected = new HashSet<>();

    /** The account is read with its holdings, and the place's record has been taken up. */
    public WrongPerson(AccountStore store, Account wrong, Membership place, Change change) {
        this.store = store;
        this.wrong = wrong;
        this.place = place;
        this.record = requireNonNull(place.record());
        this.change = change;
        this.transfer = new Transfer(store, wrong, change);
    }

    /** Adds it all to the change. */
    public Result detach(JoinLinkStore links) {
        String originId = requireNonNull(record.takeUp()).fromUserId();
        Account origin = originId == null ? null : earlier(originId);
        JoinLink link = origin == null || !isMergedIntoWrong(origin)
                ? null
                : links.latest(origin.user().id(), place.organizationId())
                        .filter(used -> wrong.user().id().equals(used.usedBy()))
                        .orElse(null);
        boolean handedOver = origin != null
                && link == null
                && isMergedIntoWrong(origin)
                && origin.user().isChild();
        Account right =
                origin != null && (link != null || handedOver) ? revive(origin, link) : Transfer.newcomer(change);

        Set<String> subscriptionIds = subscriptionsOf(place);
        Membership waiting = transfer.fromWrongPerson(withoutDoubtfulAddress(), right, subscriptionIds);
        List<Membership> others = wrong.all(Membership.class).stream()
                .filter(other -> cameAlong(other, right))
                .toList();
        redirect(place, right);
        Task rename = null;
        if (wasMadeForThePlace()) {
            // Its place and subscriptions are leaving in this change, and the worker ends whatever else it holds.
            Children.delete(new Account(wrong.user(), List.of()), store, change);
        } else {
            rename = takeBack(handedOver ? requireNonNull(origin).user().profile() : Profile.EMPTY, others);
        }
        for (Membership other : others) {
            if (change.tryTo(() -> transfer.back(other, right, subscriptionsOf(other)))) {
                redirect(other, right);
            }
        }
        redirected.forEach(change::put);
        transfer.sendAlong(place, right, subscriptionIds);
        return new Result(new Member(right.user().written(), waiting.written()), rename);
    }

    /** If the wrong person left and was asked back, staff may have noted theirs, and the next link would go there. */
    private Membership withoutDoubtfulAddress() {
        return place.file().mayHaveHadWrongPerson() && place.status() != Membership.Status.CANCELLED
                ? place.withRecord(record.withContactEmail(null))
                : place;
    }

    private boolean isMergedIntoWrong(Account origin) {
        return wrong.user().id().equals(origin.user().lifetime().mergedInto())
                && origin.user().lifetime().erasedAt() == null;
    }

    /** Without a link it was a handover. Its values may be a wrong guardian's, so the right person gets none of them. */
    private Account revive(Account origin, @Nullable JoinLink link) {
        User user = origin.user().with(Family.NONE).mergedInto(null).migrated().updatedAt(change.now());
        user = link == null ? user.with(Profile.EMPTY) : user;
        // It is written once, so its revision is known without a read.
        change.put(user).remove(new MergedRecord(wrong.user().id(), user.id(), Stored.NEW + 1));
        // Nothing may lead from this id to the wrong person any more.
        origin.movedPlace(place.organizationId()).ifPresent(change::remove);
        Optional.ofNullable(link).ifPresent(change::remove);
        Stream.concat(
                        origin.all(Membership.class).stream().map(Membership::organizationId),
                        origin.all(MovedPlace.class).stream().map(MovedPlace::organizationId))
                .distinct()
                .filter(gym -> !gym.equals(place.organizationId()))
                .forEach(gym -> change.tryInFirstThird(() -> reintroduce(origin, gym)));
        return new Account(user, origin.items());
    }

    /** While the id was merged, its other gyms reached it through the wrong person. */
    private void reintroduce(Account origin, String gym) {
        GymPerson.note(gym, origin.user().id(), change);
        if (store.isClosed(gym)) {
            change.enqueue(Task.of(Task.Kind.CLOSE_GYM, change.now(), "organizationId", gym));
        } else {
            origin.membershipOf(gym)
                    .filter(gaveWay -> !gaveWay.isOpen())
                    .ifPresent(gaveWay -> change.put(gaveWay.cancelled()));
        }
    }

    /** Those that came with the place, and those that billing has filed under one of its earlier ids since. */
    private Set<String> subscriptionsOf(Membership leaving) {
        GymRecord.TakeUp takeUp =
                leaving.record() == null ? null : leaving.record().takeUp();
        Set<String> ids = new HashSet<>(takeUp == null ? Set.of() : takeUp.subscriptionIds());
        for (Account account : earlierOf(leaving)) {
            account.movedPlace(leaving.organizationId())
                    .ifPresent(moved -> moved.subscriptions().forEach((id, toId) -> {
                        if (leadsToWrong(toId)) {
                            ids.add(id);
                        }
                    }));
        }
        return ids;
    }

    /** Has the place's earlier ids lead to the right person. */
    private void redirect(Membership leaving, Account right) {
        String gym = leaving.organizationId();
        for (Account account : earlierOf(leaving)) {
            String toId = account.movedPlace(gym)
                    .map(MovedPlace::toUserId)
                    .orElse(wrong.user().id());
            if (!account.user().id().equals(right.user().id())
                    && !toId.equals(right.user().id())
                    && leadsToWrong(toId)) {
                change.put(MovedPlace.of(account, gym, right.user().id(), Set.of()));
                redirected.add(account.user());
            }
        }
    }

    /** But for the wrong person's own. Before format 5, a place noted only the last. */
    private List<Account> earlierOf(Membership leaving) {
        GymRecord.TakeUp takeUp =
                leaving.record() == null ? null : leaving.record().takeUp();
        return Stream.concat(
                        leaving.holderIds().stream(), Stream.ofNullable(takeUp == null ? null : takeUp.fromUserId()))
                .distinct()
                .filter(id -> !id.equals(wrong.user().id()))
                .map(this::earlier)
                .toList();
    }

    private boolean leadsToWrong(String userId) {
        if (userId.equals(wrong.user().id())) {
            return true;
        }
        String heirId = earlier(userId).user().lifetime().mergedInto();
        return heirId != null && leadsToWrong(heirId);
    }

    private Account earlier(String userId) {
        return earlier.computeIfAbsent(userId, id -> store.get(id, Account.Scope.HOLDINGS));
    }

    /** Another gym's place that the wrong person has never held, so that its own gym cannot detach it. */
    private boolean cameAlong(Membership other, Account right) {
        Set<String> earlierIds = other.file().history().earlierIds();
        FormerMember former = other.file().former();
        if (other.id().equals(place.id())
                || !other.isOpen()
                || other.status() != Membership.Status.CANCELLED
                || right.membershipOf(other.organizationId()).isPresent()) {
            return false;
        } else if (former != null) {
            // Only a child leaves a place with no address.
            return former.address() == null
                    && wrong.user().login().isLinked()
                    && earlierIds.contains(right.user().id())
                    && !isOfNamesake(new Member(wrong.user(), other).profile());
        }
        return other.record() == null
                ? earlierIds.contains(right.user().id())
                : TakingUp.isDue(other)
                        && other.file().recorded().mayBeSamePersonAs(record.values())
                        && !Collections.disjoint(earlierIds, place.holderIds());
    }

    /** The mistake may have been the child's join, and not the handover. Her other places are then rightly the account's. */
    private boolean isOfNamesake(Profile known) {
        return Stream.of(ProfileField.LAST_NAME, ProfileField.BIRTH_DATE)
                .anyMatch(field -> known.get(field) != null
                        && record.values().get(field) != null
                        && !Objects.equals(known.get(field), record.values().get(field)));
    }

    /** A child whom the join made, and who has no other place, was the mistake itself. */
    private boolean wasMadeForThePlace() {
        return wrong.user().isLive()
                && place.id().equals(wrong.user().family().madeFor())
                && wrong.all(Membership.class).stream()
                        .allMatch(each -> each.equals(place) || each.status() == Membership.Status.CANCELLED);
    }

    /** Takes what the record gave, and these values of a handover, as far as they are unchanged. */
    private @Nullable Task takeBack(Profile handed, List<Membership> goingBack) {
        User user = wrong.user();
        Profile left = record.takeBack(user);
        Profile own = user.allowedOf(left.without(left.sharedWith(handed)), change.now());
        forget(user.profile().without(user.profile().sharedWith(own)), goingBack);
        if (own.equals(user.profile()) || !user.isLive()) {
            change.put(user.with(own));
            return null;
        }
        change.update(user, user.with(own));
        if (!user.login().isLinked()) {
            return null;
        }
        Task rename = Task.afterOwnAttempt(
                Task.Kind.SYNC_IDENTITY, change.now(), "clerkId", user.login().clerkId());
        change.enqueue(rename);
        return rename;
    }

    /** A gym that the wrong person left meanwhile has kept the name and phone that they had then. */
    private void forget(Profile taken, List<Membership> goingBack) {
        for (Membership other : wrong.all(Membership.class)) {
            FormerMember former = other.id().equals(place.id()) || goingBack.contains(other)
                    ? null
                    : other.file().former();
            List<String> fields = former == null ? List.of() : former.values().sharedWith(taken);
            if (former != null && !fields.isEmpty()) {
                change.tryTo(() -> change.put(
                        other.with(other.file().with(former.with(former.values().without(fields))))));
            }
        }
    }
}
