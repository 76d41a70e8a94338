package usersauth.membership;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import usersauth.account.Account;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.outbox.Event;
import usersauth.profile.Profile;

/** What becomes of a membership that goes to another user, by a merge, a link or a detach. Nothing is lifted by it. */
public final class MembershipMerge {
    /** Leaves what the rest of a sign-up may need. */
    private static final int ROOM_TO_SUSPEND = 60;

    private MembershipMerge() {}

    /**
     * For a sign-up that merges a record, and would accept a waiting membership before the record's suspension has
     * followed. Returns the heir as the change leaves them.
     */
    public static Account suspendLike(Account record, Account heir, Change change) {
        List<Stored> items = new ArrayList<>(heir.items());
        for (Membership own : heir.all(Membership.class)) {
            Membership suspended = record.membershipOf(own.organizationId())
                    .filter(other -> other.status() == Membership.Status.SUSPENDED)
                    .orElse(null);
            if (suspended != null && own.isWaiting(change.now()) && change.hasRoomFor(ROOM_TO_SUSPEND)) {
                // Lifting the suspension must not hand over an offer that nobody has checked.
                Membership source = own.mayLapse() ? suspended : own;
                items.set(
                        items.indexOf(own),
                        own.become(
                                source.role(),
                                Membership.Status.SUSPENDED,
                                source.offeredBy(),
                                Event.Reason.STAFF,
                                change));
            }
        }
        return new Account(heir.user(), items);
    }

    /** The record fills the heir's profile at their next visit. */
    public static void moveIfStanding(Membership moving, Account heir, OfferCheck offers, Change change) {
        moveIfStanding(moving, heir, offers, UnaryOperator.identity(), change);
    }

    /**
     * A lapsed offer on either side is taken back where it is, and the move is left to the merge's next step. Returns the
     * values that have no place any more.
     */
    public static Profile moveIfStanding(
            Membership moving, Account heir, OfferCheck offers, UnaryOperator<Membership> taking, Change change) {
        Membership own = heir.membershipOf(moving.organizationId()).orElse(null);
        boolean lapsed = (own != null && offers.cancelIfLapsed(own))
                || ((own == null || !own.isHeld()) && offers.cancelIfLapsed(moving));
        return lapsed ? Profile.EMPTY : move(moving, heir, taking, change);
    }

    /** Moves a membership to a person who has just asked for it, in place of one of theirs that is not held. */
    public static void takeUp(Membership moving, Account heir, Change change) {
        Membership moved = moving.movedTo(heir);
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
        Membership cancelled = taken.next(taken.role(), Membership.Status.CANCELLED, null, false);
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
        Membership waiting = cancelled
                .written()
                .reopened(Membership.Role.MEMBER)
                .with(Offer.vouched(null))
                .with(taken.file()
                        .erased()
                        .with(record)
                        .with(taken.file().decisions().only(decision -> decision.isOf(record)))
                        .with(MembershipHistory.unknownUntil(
                                Stored.NEW, taken.file().history().carried())))
                .movedTo(right);
        change.put(waiting).audit(entry(waiting).via("detach"));
        announce(taken, waiting, change);
        return waiting;
    }

    static Profile move(Membership moving, Account heir, UnaryOperator<Membership> taking, Change change) {
        Membership own = heir.membershipOf(moving.organizationId()).orElse(null);
        if (own != null && !replaces(moving, own, change.now())) {
            return giveWay(moving, own, heir, taking, change);
        }
        boolean combines = own != null && combines(own, moving, heir);
        Membership moved = askingIfKnown(combines ? withRecordOf(requireNonNull(own), moving) : moving, heir.user())
                .movedTo(heir);
        boolean accepted = !heir.user().isWaiting() && moved.isWaiting(change.now());
        moved = accepted || moved.isHeld() ? taking.apply(moved) : moved;
        change.audit(entry(moved));
        announce(moving, moved, change);
        Membership.Invitation invitation = moved.invitation();
        if (moving.isActiveOwner()) {
            // A transaction may touch the roster once, so the original goes in the next step, as the loser.
            change.put(moved).add(new Change.SetOwner(moved.organizationId(), moved.userId(), true));
        } else if (accepted) {
            moved.activate(change.remove(moving));
        } else if (heir.user().isWaiting() && invitation != null) {
            change.remove(moving).put(moved.with(invitation.with(Delivery.ADDRESS_CHANGED)));
        } else {
            change.remove(moving).put(moved);
        }
        return own == null || combines ? Profile.EMPTY : valuesOf(own);
    }

    private static Profile giveWay(
            Membership moving, Membership own, Account heir, UnaryOperator<Membership> taking, Change change) {
        change.remove(moving);
        if (moving.isActiveOwner()) {
            Transition.leaveRoster(moving, change);
        }
        if (moving.id().equals(own.id())) {
            change.restOn(own);
            return Profile.EMPTY;
        }
        change.audit(entry(own));
        Membership staying = own.withDecisionsOf(moving);
        if (!combines(moving, own, heir)) {
            change.add(staying.equals(own) ? new Change.Unchanged(own) : new Change.Put(staying));
            return valuesOf(moving);
        }
        change.put(withRecordOf(own.isHeld() ? taking.apply(moving) : moving, staying));
        return Profile.EMPTY;
    }

    /** Whether the record of the membership that goes may fill that of the one that stays. */
    private static boolean combines(Membership going, Membership staying, Account heir) {
        return going.record() != null
                && going.status() != Membership.Status.CANCELLED
                && valuesOf(going).mayBeSamePersonAs(valuesOf(staying))
                && (heir.user().isWaiting()
                        || valuesOf(going).mayBeSamePersonAs(heir.user().profile()));
    }

    private static Membership withRecordOf(Membership going, Membership staying) {
        GymRecord record = requireNonNullElse(staying.record(), going.record());
        return staying.withRecord(record.with(record.values().filledFrom(valuesOf(going))));
    }

    private static Profile valuesOf(Membership membership) {
        return membership.record() == null ? Profile.EMPTY : membership.record().values();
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
