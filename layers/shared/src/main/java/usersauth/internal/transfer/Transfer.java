package usersauth.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import usersauth.account.Abandonment;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Departure;
import usersauth.account.Login;
import usersauth.account.MovedPlace;
import usersauth.account.User;
import usersauth.internal.gyms.GymPerson;
import usersauth.membership.GymRecord;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.MembershipMerge;
import usersauth.membership.Offer;
import usersauth.membership.OfferCheck;
import usersauth.membership.TakingUp;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.profile.Profile;
import usersauth.subscription.Subscription;

/**
 * Moves places away from one id, in one change. Every way of doing so ends in {@link #arrived}, which leaves a
 * {@link MovedPlace} under that id. From then on, that item says where billing's events and anything left behind go.
 */
public final class Transfer {
    private final AccountStore store;
    private final Account from;
    private final Change change;

    /** The account is read with its holdings. The caller writes its user, unless a method says otherwise. */
    public Transfer(AccountStore store, Account from, Change change) {
        this.store = store;
        this.from = from;
        this.change = change;
    }

    /** For an id that is merged, also by a handover. Its belongings follow in {@link MergeSteps}. */
    void toHeir(Membership place, Account heir, TakingUp taking, OfferCheck offers) {
        if (MembershipMerge.cancelIfLapsed(place, heir, offers)) {
            return;
        }
        String heirId = requireNonNull(from.user().lifetime().mergedInto());
        // An undo has taken the name by which to tell.
        boolean nameless = place.offer().equals(Offer.RETRACTED) && heir.hasPlaceIn(place.organizationId());
        if ((nameless || MembershipMerge.isAnothers(place, heir))
                && !place.isActiveOwner()
                && !store.isVouchedFor(heirId, from.user().id())) {
            // A family shares an address. The gym had two people, and keeps them.
            Account stranger = newcomer(change);
            MembershipMerge.setApart(
                    MembershipMerge.leavingItsPerson(place).with(Offer.vouched(null)), stranger, change);
            leaveAddresses(place);
            arrived(place, stranger, subscriptionsIn(place));
        } else {
            MembershipMerge.merge(
                    from.user().isChild() ? handedOver(place, heir) : MembershipMerge.leavingItsPerson(place),
                    heir,
                    taking,
                    change);
            arrived(place, heir, subscriptionsIn(place));
        }
    }

    /** Writes both users. If nothing of another person's or of another gym's remains, the old id follows too. */
    public void byLink(Membership place, Account taker) {
        String gym = place.organizationId();
        TakingUp taking = new TakingUp(taker.user(), from, change.now());
        // Another gym's staff know the taker by the names that they have now, and nothing could give a child's back.
        boolean inNoOtherGym = taker.all(Membership.class).stream()
                .noneMatch(own -> !own.organizationId().equals(gym) && (own.isHeld() || own.isWaiting(change.now())));
        Membership leaving = MembershipMerge.leavingItsPerson(place);
        MembershipMerge.takeUp(
                taking.vouched(leaving, inNoOtherGym && !taker.user().isChild()), taker, change);
        taking.write(change);
        leaveAddresses(place);
        arrived(place, taker, subscriptionsIn(place));
        if (new Leftovers(store).mayFollow(from, place, taker)) {
            Leftovers.merge(from.user(), taker.user(), store, change);
            change.tryEach(from.all(Subscription.class), (Subscription each) -> {
                if (each.organizationId().equals(gym)) {
                    each.follow(taker, change);
                }
            });
            return;
        }
        if (place.invitation() != null) {
            change.enqueue(Task.of(
                    Task.Kind.REVOKE_INVITATION,
                    change.now(),
                    "userId",
                    from.user().id()));
        }
        change.put(from.user());
        sendAlong(leaving, taker, subscriptionsIn(place));
    }

    /** Returns the place as it waits. The subscriptions and the rest must then be {@linkplain #sendAlong sent along}. */
    Membership fromWrongPerson(Membership place, Account right, Set<String> subscriptionIds) {
        Membership waiting = MembershipMerge.detach(place, right, change);
        leaveAddresses(place);
        arrived(place, right, subscriptionIds);
        return waiting;
    }

    /** Frees a waiting place from a mistyped address, whoever has that address. Writes both users, and returns the member. */
    public Member fromWrongAddress(Membership place) {
        String gym = place.organizationId();
        Set<String> paying = mayPayForThemselves(gym) ? Set.of() : subscriptionsIn(place);
        Membership leaving = MembershipMerge.leavingItsPerson(place);
        Account right = newcomer(change.put(from.user()));
        Membership waiting = MembershipMerge.detach(leaving, right, change);
        leaveAddresses(place);
        change.put(MovedPlace.of(from, gym, right.user().id(), paying).freed(true));
        if (place.invitation() == null && from.user().isWaiting()) {
            // Otherwise this follows the revoking of the email, which needs the address.
            change.enqueue(Abandonment.task(from.user().id(), change.now()));
        }
        sendAlong(leaving, right, paying);
        return new Member(right.user().written(), waiting.written());
    }

    /** For another gym's cancelled place, which came to the wrong person with the one that is detached. */
    void back(Membership place, Account right, Set<String> subscriptionIds) {
        MembershipMerge.setApart(place, right, change);
        // An id that is revived must not go on sending billing to the wrong person.
        right.movedPlace(place.organizationId()).ifPresent(change::remove);
        arrived(place, right, subscriptionIds);
        GymPerson.note(place.organizationId(), from.user().id(), change);
        change.enqueue(PlaceItems.of(from, place, subscriptionIds).task(right, change.now()));
    }

    /** For an id that lives on. It fills the change, so it comes last, and the worker moves what does not fit. */
    void sendAlong(Membership place, Account to, Set<String> subscriptionIds) {
        GymPerson.note(place.organizationId(), from.user().id(), change);
        PlaceItems going = PlaceItems.of(from, place, subscriptionIds);
        Belongings belongings = new Belongings(store, from);
        if (!belongings
                .all()
                .filter(going::include)
                .allMatch(item -> change.tryTo(() -> belongings.send(item, to, change)))) {
            change.enqueue(going.task(to, change.now()));
        }
    }

    /** Somebody who waits, and has no address. */
    static Account newcomer(Change change) {
        User user = User.create(Login.EMPTY, Profile.EMPTY, change.now());
        change.put(user).emit(new Event.UserCreated(user.id(), null));
        return new Account(user, List.of());
    }

    private void arrived(Membership place, Account to, Set<String> subscriptionIds) {
        change.put(MovedPlace.of(from, place.organizationId(), to.user().id(), subscriptionIds)
                .freed(false));
    }

    /** They have signed up, and have had another place here, or a subscription before they had any. */
    private boolean mayPayForThemselves(String gym) {
        return !from.user().isWaiting()
                && (from.movedPlace(gym).isPresent()
                        || GymPerson.Store.of(store)
                                .isAmongPeopleOf(gym, from.user().id()));
    }

    private Set<String> subscriptionsIn(Membership place) {
        return Subscription.idsIn(from, place.organizationId());
    }

    /**
     * What a guardian agreed to does not bind the one who takes over. The child's merged profile has their first name and
     * what the handover gave, so a detach takes back no more than that, and knows whether the place was the child's.
     */
    private Membership handedOver(Membership place, Account heir) {
        Profile given = from.user().profile();
        boolean wasTheirs = place.file().recorded().mayBeSamePersonAs(given);
        Membership leaving = (wasTheirs ? MembershipMerge.leavingItsPerson(place) : place).withoutGrants();
        GymRecord record = place.record();
        GymRecord.TakeUp first = record == null ? null : record.takeUp();
        if (record == null
                && place.isHeld()
                && heir.membershipOf(place.organizationId()).isEmpty()) {
            // A detach needs a record, and this gym must be able to undo a wrong handover like any other.
            Profile known = given.only(Profile.OF_EVERY_CHILD);
            return leaving.withRecord(new GymRecord(
                    known,
                    GymRecord.Source.OPERATOR,
                    place.createdAt(),
                    new GymRecord.TakeUp(change.now(), Set.of(), subscriptionsIn(place), place.userId()),
                    null));
        } else if (record == null || first == null) {
            return leaving;
        }
        Set<String> fields = new HashSet<>(first.fields());
        fields.retainAll(given.changesFrom(Profile.EMPTY));
        return leaving.withRecord(record.with(new GymRecord.TakeUp(
                first.at(), fields, first.subscriptionIds(), wasTheirs ? place.userId() : first.fromUserId())));
    }

    /** Keeps the gym's old list from adding the person again under an address that no longer leads to their place. */
    private void leaveAddresses(Membership place) {
        String gym = place.organizationId();
        Stream.concat(
                        Stream.ofNullable(place.offer().address()),
                        from.user().isWaiting() ? from.user().login().addresses().stream() : Stream.empty())
                .forEach(address -> {
                    change.overwrite(Departure.of(gym, address).byJoining());
                    Departure.ofNamed(gym, address, place.file().recorded()).ifPresent(change::overwrite);
                });
    }
}
