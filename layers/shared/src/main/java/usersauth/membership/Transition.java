package usersauth.membership;

import java.util.Objects;
import java.util.stream.Stream;
import usersauth.account.Change;
import usersauth.audit.AuditEntry;
import usersauth.outbox.Event;
import usersauth.outbox.Task;
import usersauth.support.Codes;

/** All that follows from a membership's new role or status: events, the audit entry, the owners' roster, Clerk's email. */
public final class Transition {
    /** The most actions that one adds to a change. */
    public static final int MAX_ACTIONS = 8;

    private Transition() {}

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
