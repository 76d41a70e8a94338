package usersauth.membership;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import usersauth.account.Account;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.outbox.Event;

/** What becomes of a membership whose record is merged into another user. Nothing is lifted by it. */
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

    /** A lapsed offer on either side is cancelled where it is, and the move is left to the merge's next step. */
    public static void moveIfStanding(Membership moving, Account heir, OfferCheck offers, Change change) {
        Membership own = heir.membershipOf(moving.organizationId()).orElse(null);
        boolean cancelled = (own != null && offers.cancelIfLapsed(own))
                || ((own == null || !own.isHeld()) && offers.cancelIfLapsed(moving));
        if (!cancelled) {
            move(moving, heir, change);
        }
    }

    /** Moves a pending membership to a person who has just asked for it, in place of one of theirs that is not held. */
    public static void takeUp(Membership moving, Account heir, Change change) {
        String heirId = heir.user().id();
        change.remove(moving)
                .audit(AuditEntry.of(AuditEntry.Action.MEMBERSHIP_MOVED, heirId).in(moving.organizationId()));
        moving.of(heirId, Stored.revisionOf(heir.membershipOf(moving.organizationId())))
                .activate(change);
    }

    static void move(Membership moving, Account heir, Change change) {
        AuditEntry entry = AuditEntry.of(
                        AuditEntry.Action.MEMBERSHIP_MOVED, heir.user().id())
                .in(moving.organizationId());
        Optional<Membership> own = heir.membershipOf(moving.organizationId());
        if (own.isPresent() && !replaces(moving, own.get(), change.now())) {
            change.remove(moving).restOn(own.get());
            if (!moving.id().equals(own.get().id())) {
                change.audit(entry);
            }
            if (moving.isActiveOwner()) {
                Transition.leaveRoster(moving, change);
            }
            return;
        }
        Membership moved = askingIfKnown(moving, heir.user()).of(heir.user().id(), Stored.revisionOf(own));
        change.audit(entry);
        if (moving.isActiveOwner()) {
            // A transaction may touch the roster once, so the original goes in the next step, as the loser.
            change.put(moved).add(new Change.SetOwner(moved.organizationId(), moved.userId(), true));
            return;
        }
        change.remove(moving);
        Membership.Invitation invitation = moved.invitation();
        if (heir.user().login().isLinked() && moved.isWaiting(change.now())) {
            moved.activate(change);
        } else if (!heir.user().login().isLinked() && invitation != null) {
            change.put(moved.with(invitation.with(Delivery.ADDRESS_CHANGED)));
        } else {
            change.put(moved);
        }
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
