package usersauth.membership;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.outbox.Event;
import usersauth.profile.Profile;

/**
 * What becomes of the membership itself when it goes to another user. Nothing is lifted by it. The transfer, in
 * {@code usersauth.internal.transfer}, decides where it goes, and what goes along.
 */
public final class MembershipMerge {
    private MembershipMerge() {}

    /**
     * For a sign-up that merges a record, and would accept a waiting membership before the record's suspension has
     * followed. Returns the heir as the change leaves them.
     */
    public static Account suspendLike(Account record, Account heir, Change change) {
        List<Stored> items = new ArrayList<>(heir.items());
        for (Membership own : heir.all(Membership.class)) {
            Membership suspended = record.membershipOf(own.organizationId())
                    .filter(other -> other.status() == Membership.Status.SUSPENDED && !isAnothers(other, heir))
                    .orElse(null);
            if (suspended != null && own.isWaiting(change.now())) {
                // Lifting the suspension must not hand over an offer that nobody has checked.
                Membership source = own.mayLapse() ? suspended : own;
                Membership next =
                        Transition.next(own, source.role(), Membership.Status.SUSPENDED, source.offeredBy(), false);
                if (change.tryInFirstThird(() -> Transition.apply(own, next, Event.Reason.STAFF, change))) {
                    items.set(items.indexOf(own), next);
                }
            }
        }
        return new Account(heir.user(), items);
    }

    /** @deprecated Use {@link usersauth.account.Merge}, which also moves what belongs to the place. */
    @Deprecated
    public static void moveIfStanding(Membership moving, Account heir, OfferCheck offers, Change change) {
        moveIfStanding(moving, heir, offers, UnaryOperator.identity(), change);
    }

    /** @deprecated The same. It returns the values that have no place any more. */
    @Deprecated
    public static Profile moveIfStanding(
            Membership moving, Account heir, OfferCheck offers, UnaryOperator<Membership> taking, Change change) {
        return cancelIfLapsed(moving, heir, offers) ? Profile.EMPTY : move(moving, heir, taking, false, change);
    }

    /** A lapsed offer on either side is taken back where it is. The move must then wait for another change. */
    public static boolean cancelIfLapsed(Membership moving, Account heir, OfferCheck offers) {
        Membership own = heir.membershipOf(moving.organizationId()).orElse(null);
        return (own != null && offers.cancelIfLapsed(own))
                || ((own == null || !own.isHeld()) && offers.cancelIfLapsed(moving));
    }

    /** Whether the heir has a place in that gym too, and the first names say that this one is somebody else's. */
    public static boolean isAnothers(Membership moving, Account heir) {
        return heir.membershipOf(moving.organizationId())
                .filter(own -> !own.id().equals(moving.id()))
                .filter(own -> !own.file()
                        .recorded()
                        .filledFrom(heir.profile())
                        .mayBeSamePersonAs(moving.file().recorded()))
                .isPresent();
    }

    /** Notes that the id which it is about to leave was its own person's. */
    public static Membership leavingItsPerson(Membership place) {
        return heldAlsoBy(place, Set.of(place.userId()));
    }

    /** Moves a membership to a person who has just asked for it, in place of one of theirs that is not held. */
    public static void takeUp(Membership moving, Account heir, Change change) {
        // The person may yet be detached, and nothing of their own must leave with the place then.
        Membership joined = heir.membershipOf(moving.organizationId())
                .map(own -> own.record() != null && !isAnothers(moving, heir)
                        ? joinedWith(withTakeUpOf(own, moving), own)
                        : withDecisionsOf(own.withoutGrants(), moving))
                .orElse(moving);
        Membership moved = under(heir, joined);
        change.remove(moving).audit(entry(moved).via("link"));
        announce(moving, moved, change);
        if (moved.isHeld()) {
            change.put(moved);
        } else {
            moved.activate(change);
        }
    }

    /** Takes a place from the wrong person, and returns it as it waits under somebody who has no membership there. */
    public static Membership detach(Membership taken, Account right, Change change) {
        Membership cancelled = taken.cancelled();
        change.remove(taken);
        if (taken.status() == Membership.Status.CANCELLED) {
            change.emit(new Event.MembershipCancelled(
                    taken.userId(),
                    taken.id(),
                    taken.organizationId(),
                    Event.Reason.DETACHED,
                    taken.written().eventRevision()));
        }
        Transition.follow(taken, cancelled, AuditEntry.Action.MEMBER_DETACHED, Event.Reason.DETACHED, change);
        GymRecord record = requireNonNull(taken.record()).with((GymRecord.TakeUp) null);
        MemberFile file = new MemberFile(
                record,
                null,
                MembershipHistory.unknownUntil(
                                Stored.NEW, taken.file().history().carried())
                        .heldBy(taken.holderIds(), Set.of()),
                taken.file().decisions().only(decision -> decision.isOf(record)));
        Membership waiting = under(
                right,
                Transition.reopened(cancelled.written(), Membership.Role.MEMBER)
                        .with(Offer.vouched(null))
                        .with(file));
        change.put(waiting).audit(entry(waiting).via("detach"));
        announce(taken, waiting, change);
        return waiting;
    }

    /** Moves it as it is, to somebody who waits and has no membership there. No email follows it. */
    public static Membership setApart(Membership moving, Account to, Change change) {
        Membership moved = under(to, moving.with((Membership.Invitation) null));
        change.remove(moving).put(moved).audit(entry(moved));
        announce(moving, moved, change);
        return moved;
    }

    /**
     * Where it meets a membership of the heir's, which must be the same person's, one of the two stays. If the other's
     * record cannot join that one's, it is kept under the old id, in a membership that has ended.
     */
    public static void merge(Membership moving, Account heir, TakingUp taking, Change change) {
        move(moving, heir, taking::of, true, change);
    }

    static Profile move(
            Membership moving, Account heir, UnaryOperator<Membership> taking, boolean keepsLoser, Change change) {
        Membership own = heir.membershipOf(moving.organizationId()).orElse(null);
        Membership loser;
        if (own != null && !replaces(moving, own, change.now())) {
            loser = giveWay(moving, own, heir, taking, change);
        } else {
            loser = arrive(moving, own, heir, taking, change);
            if (moving.isActiveOwner()) {
                // A transaction may touch the roster once, so the original goes in the next step, as the loser.
                return loser == null ? Profile.EMPTY : loser.file().recorded();
            }
        }
        if (keepsLoser && loser != null && loser.record() != null) {
            change.put(loser.cancelled()
                    .copy()
                    .under(moving.userId(), moving.revision())
                    .invitation(null)
                    .deletedAt(change.now())
                    .make());
            return Profile.EMPTY;
        }
        change.remove(moving);
        return loser == null ? Profile.EMPTY : loser.file().recorded();
    }

    /** Returns the heir's own, if its values have no place any more. */
    private static @Nullable Membership arrive(
            Membership moving,
            @Nullable Membership own,
            Account heir,
            UnaryOperator<Membership> taking,
            Change change) {
        boolean combines = own != null && combines(own, moving, heir);
        Membership joined = own == null ? moving : joinedWith(combines ? withRecordOf(own, moving) : moving, own);
        Membership moved = under(heir, askingIfKnown(joined, heir.user()));
        boolean accepted = !heir.user().isWaiting()
                && moved.isWaiting(change.now())
                && TakingUp.isOpenTo(heir.user(), moved, change.now());
        moved = accepted || moved.isHeld() ? taking.apply(moved) : moved;
        change.audit(entry(moved));
        announce(moving, moved, change);
        Membership.Invitation invitation = moved.invitation();
        if (moving.isActiveOwner()) {
            change.put(moved).add(new Change.SetOwner(moved.organizationId(), moved.userId(), true));
        } else if (accepted) {
            moved.activate(change);
        } else if (heir.user().isWaiting() && invitation != null) {
            change.put(moved.with(invitation.with(Delivery.ADDRESS_CHANGED)));
        } else {
            change.put(moved);
        }
        return combines ? null : own;
    }

    /** Returns the moving one, if its values have no place any more. */
    private static @Nullable Membership giveWay(
            Membership moving, Membership own, Account heir, UnaryOperator<Membership> taking, Change change) {
        if (moving.isActiveOwner()) {
            Transition.leaveRoster(moving, change);
        }
        if (moving.id().equals(own.id())) {
            change.restOn(own);
            return null;
        }
        change.audit(entry(own));
        Membership staying = joinedWith(own, moving);
        if (!combines(moving, own, heir)) {
            change.put(staying);
            return moving;
        }
        change.put(withRecordOf(own.isHeld() ? taking.apply(moving) : moving, staying));
        return null;
    }

    /** Under the heir, in the place of the membership of this gym that they have, if any. */
    private static Membership under(Account heir, Membership moving) {
        Optional<Membership> replaced = heir.membershipOf(moving.organizationId());
        long revision = Stored.revisionOf(replaced);
        long carried = moving.eventRevision()
                + replaced.map(own -> own.file().history().carried()).orElse(0L);
        Membership known =
                heir.user().isWaiting() ? heldAlsoBy(moving, Set.of(heir.user().id())) : moving;
        return known.copy()
                .under(heir.user().id(), revision)
                .file(known.file().with(known.file().history().movedIn(revision + 1, carried)))
                .make();
    }

    /** For the one that stays where two of one person's meet. */
    private static Membership joinedWith(Membership staying, Membership going) {
        return heldAlsoBy(withDecisionsOf(going, staying), going.holderIds());
    }

    /** A detach must also take back what the replaced place gave. */
    private static Membership withTakeUpOf(Membership going, Membership staying) {
        GymRecord record = staying.record();
        GymRecord.TakeUp earlier = requireNonNull(going.record()).takeUp();
        GymRecord.TakeUp later = record == null ? null : record.takeUp();
        if (record == null || earlier == null || later == null) {
            return staying;
        }
        Set<String> fields = new HashSet<>(later.fields());
        fields.addAll(earlier.fields());
        return staying.withRecord(
                record.with(new GymRecord.TakeUp(later.at(), fields, later.subscriptionIds(), later.fromUserId())));
    }

    private static Membership withDecisionsOf(Membership going, Membership staying) {
        return staying.with(staying.file()
                .with(staying.file().decisions().mergedWith(going.file().decisions())));
    }

    private static Membership heldAlsoBy(Membership place, Set<String> ids) {
        return place.with(place.file().with(place.file().history().heldBy(place.holderIds(), ids)));
    }

    /** Whether the record of the membership that goes may fill that of the one that stays. */
    private static boolean combines(Membership going, Membership staying, Account heir) {
        Profile values = going.file().recorded();
        return going.record() != null
                && going.status() != Membership.Status.CANCELLED
                && values.mayBeSamePersonAs(staying.file().recorded())
                && (heir.user().isWaiting()
                        || values.mayBeSamePersonAs(heir.user().profile()));
    }

    private static Membership withRecordOf(Membership going, Membership staying) {
        GymRecord other = requireNonNull(going.record());
        GymRecord record = requireNonNullElse(staying.record(), other);
        return staying.withRecord(new GymRecord(
                record.values().filledFrom(other.values()),
                record.source(),
                Collections.min(List.of(record.since(), other.since())),
                record.takeUp(),
                record.contactEmail() != null ? record.contactEmail() : other.contactEmail()));
    }

    private static AuditEntry entry(Membership moved) {
        return AuditEntry.of(AuditEntry.Action.MEMBERSHIP_MOVED, moved.userId()).in(moved.organizationId());
    }

    private static void announce(Membership from, Membership moved, Change change) {
        change.emit(new Event.MembershipMoved(
                moved.userId(),
                from.userId(),
                moved.id(),
                moved.organizationId(),
                moved.written().eventRevision()));
    }

    /** The heir's own stays if it is held. As everywhere, only an invitation reopens a cancelled one; a list does not. */
    static boolean replaces(Membership moving, Membership own, Instant now) {
        if (own.isHeld() || moving.isHeld()) {
            return !own.isHeld();
        }
        if (!moving.isOffered(now) || own.isWaiting(now) || (own.isOffered(now) && moving.needsAnswer())) {
            return false;
        }
        return own.status() != Membership.Status.CANCELLED || moving.invitation() != null;
    }

    /** Staff invited an address that we did not yet know to be an existing user's, who must then answer like any other. */
    private static Membership askingIfKnown(Membership moving, User heir) {
        Offer offer = moving.offer();
        boolean known = offer.kind() == Offer.Kind.ADDRESS_ONLY
                && heir.login().addresses().contains(offer.address())
                && heir.lifetime().createdAt().isBefore(moving.createdAt());
        return known ? moving.with(new Offer(offer.address(), Offer.Kind.NEEDS_ANSWER)) : moving;
    }
}
