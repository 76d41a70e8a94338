package usersauth.membership;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Change;
import usersauth.audit.AuditEntry;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.support.Codes;

/** All that follows from a membership's new role or status: events, the audit entry, the owners' roster, Clerk's email. */
public final class Transition {
    /** @deprecated Use {@link Change#tryTo}. */
    @Deprecated
    public static final int MAX_ACTIONS = 8;

    private Transition() {}

    /** Every change of role or status goes through here. It adds nothing to a change. */
    static Membership next(
            Membership before,
            Membership.Role role,
            Membership.Status status,
            @Nullable String giver,
            boolean byMember) {
        MemberFile noted = before.file().with(before.file().history().after(before, role, status, byMember));
        return before.copy()
                .as(role, status)
                .deletedAt(null)
                .offeredBy(giver)
                .file(status == Membership.Status.ACTIVE ? noted.with((FormerMember) null) : noted)
                .make();
    }

    /** Pending again, with no invitation. */
    static Membership reopened(Membership before, Membership.Role role) {
        return next(before, role, Membership.Status.PENDING_INVITATION, Membership.BY_OPERATOR, false)
                .with((Membership.Invitation) null);
    }

    /** With its user, or its gym. */
    static void end(Membership before, Event.Reason reason, Change change) {
        apply(
                before,
                before.copy()
                        .as(before.role(), Membership.Status.CANCELLED)
                        .deletedAt(change.now())
                        .offer(Offer.UNKNOWN)
                        .file(before.file().deleted())
                        .make(),
                reason,
                change);
    }

    /** The stored membership, taken to where a copy that has no file says that it should be. */
    static Membership completed(Membership copy, Membership stored) {
        Membership moved = next(
                stored,
                copy.role(),
                copy.status(),
                copy.offeredBy() == null && copy.role() == stored.role() ? stored.offeredBy() : copy.offeredBy(),
                false);
        boolean lacksOffer = copy.isOpen() && copy.offer().equals(Offer.UNKNOWN);
        Membership whole = copy.copy()
                .offer(lacksOffer ? stored.offer() : copy.offer())
                .offeredBy(moved.offeredBy())
                .file(copy.isOpen() ? moved.file() : moved.file().deleted())
                .make();
        return copy.record() == null ? whole : whole.withRecord(copy.record());
    }

    /** The reason matters only where something is taken away. */
    static void apply(Membership before, Membership after, Event.Reason reason, Change change) {
        follow(before, after, AuditEntry.Action.MEMBERSHIP_CHANGED, reason, change.put(after));
    }

    /** The same without the write of the membership. */
    static void follow(
            Membership before, Membership after, AuditEntry.Action action, Event.Reason reason, Change change) {
        if (before.role() != after.role() || before.status() != after.status() || reason == Event.Reason.DETACHED) {
            change.audit(before.entry(action, after));
        } else if (!Objects.equals(before.offeredBy(), after.offeredBy())) {
            change.audit(before.entry(AuditEntry.Action.MEMBER_INVITED, after));
        }
        if (grantable(after) < grantable(before)) {
            change.enqueue(OfferReview.ofGiver(after, change.now()));
        }
        announce(before, after, reason, change);
        if (after.isActiveOwner() && !before.isActiveOwner()) {
            change.add(new Change.SetOwner(after.organizationId(), after.userId(), true));
        } else if (before.isActiveOwner() && !after.isActiveOwner()) {
            if (reason == Event.Reason.STAFF || reason == Event.Reason.LEFT || reason == Event.Reason.DETACHED) {
                change.add(new Change.DropSpareOwner(after.organizationId(), after.userId()));
            } else {
                leaveRoster(before, change);
            }
        }
        boolean revoked = before.status() == Membership.Status.PENDING_INVITATION
                && after.status() == Membership.Status.CANCELLED;
        if (revoked && before.invitation() != null && after.isOpen()) {
            change.enqueue(Task.of(Task.Kind.REVOKE_INVITATION, change.now(), "userId", after.userId()));
        }
    }

    /** For a membership that is new, and may be active from its start. */
    static void open(Membership first, Change change) {
        change.put(first)
                .emit(added(first))
                .audit(AuditEntry.of(AuditEntry.Action.MEMBERSHIP_CHANGED, first.userId())
                        .in(first.organizationId())
                        .changing("role", null, first.role())
                        .changing("status", null, first.status()));
        announce(
                Membership.pending(first.userId(), first.organizationId(), first.role(), change.now()),
                first,
                Event.Reason.STAFF,
                change);
        if (first.isActiveOwner()) {
            change.add(new Change.SetOwner(first.organizationId(), first.userId(), true));
        }
    }

    static Event added(Membership first) {
        return new Event.MembershipAdded(
                first.userId(),
                first.id(),
                first.organizationId(),
                first.written().eventRevision());
    }

    /** Even as the last owner. */
    static void leaveRoster(Membership owner, Change change) {
        change.add(new Change.SetOwner(owner.organizationId(), owner.userId(), false))
                .enqueue(Task.of(
                        Task.Kind.CHECK_OWNERS,
                        change.now(),
                        "organizationId",
                        owner.organizationId(),
                        "userId",
                        owner.userId()));
    }

    private static void announce(Membership before, Membership after, Event.Reason reason, Change change) {
        String userId = after.userId();
        String gym = after.organizationId();
        long revision = after.written().eventRevision();
        if (before.role() != after.role()) {
            change.emit(new Event.MembershipRoleChanged(
                    userId, after.id(), gym, Codes.of(after.role()), Codes.of(before.role()), revision));
        }
        if (before.status() != after.status()) {
            switch (after.status()) {
                case ACTIVE -> change.emit(new Event.MembershipActivated(userId, after.id(), gym, revision));
                case SUSPENDED -> change.emit(new Event.MembershipSuspended(userId, after.id(), gym, revision));
                case CANCELLED -> change.emit(new Event.MembershipCancelled(userId, after.id(), gym, reason, revision));
                case PENDING_INVITATION -> {}
            }
        }
    }

    private static long grantable(Membership staff) {
        return staff.status() == Membership.Status.ACTIVE
                ? Stream.of(Membership.Role.values())
                        .filter(staff.role()::mayGrant)
                        .count()
                : 0;
    }
}
