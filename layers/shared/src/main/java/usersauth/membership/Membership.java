package usersauth.membership;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import usersauth.account.Change;
import usersauth.account.Holding;
import usersauth.outbox.EventType;
import usersauth.outbox.Task;

/**
 * A user's place in one organization. An invitation is a membership that is still pending.
 *
 * @param invitation null until somebody is invited by email; a pending membership without one does not expire
 */
public record Membership(
        String userId,
        String id,
        String organizationId,
        Role role,
        Status status,
        @Nullable Invitation invitation,
        Instant createdAt,
        @Nullable Instant deletedAt,
        long revision)
        implements Holding {

    public enum Role {
        OWNER,
        ADMIN,
        COACH,
        MEMBER
    }

    public enum Status {
        PENDING_INVITATION,
        ACTIVE,
        SUSPENDED,
        CANCELLED
    }

    public record Invitation(Instant invitedAt, Instant expiresAt) {}

    static Membership pending(String userId, String organizationId, Role role, Instant now) {
        return new Membership(
                userId,
                UUID.randomUUID().toString(),
                organizationId,
                role,
                Status.PENDING_INVITATION,
                null,
                now,
                null,
                NEW);
    }

    /** Whether signing in now would make it active. */
    public boolean isWaiting(Instant now) {
        return status == Status.PENDING_INVITATION && (invitation == null || now.isBefore(invitation.expiresAt()));
    }

    /** An invitation never changes a membership that is held, so it cannot lift a suspension. */
    public boolean isHeld() {
        return status == Status.ACTIVE || status == Status.SUSPENDED;
    }

    public boolean isActiveOwner() {
        return role == Role.OWNER && status == Status.ACTIVE;
    }

    @Override
    public boolean isOpen() {
        return deletedAt == null;
    }

    @Override
    public void end(Change change) {
        cancel(change, change.now());
    }

    Membership invited(Role as, Invitation by) {
        return new Membership(userId, id, organizationId, as, Status.PENDING_INVITATION, by, createdAt, null, revision);
    }

    void activate(Change change) {
        change.put(with(Status.ACTIVE, null));
        announce(EventType.MEMBERSHIP_ACTIVATED, change);
        if (role == Role.OWNER) {
            change.add(new Change.SetOwner(organizationId, userId, true));
        }
    }

    void cancel(Change change, @Nullable Instant deleted) {
        change.put(with(Status.CANCELLED, deleted));
        if (status != Status.CANCELLED) {
            announce(EventType.MEMBERSHIP_CANCELLED, change);
        }
        if (isActiveOwner()) {
            change.add(new Change.SetOwner(organizationId, userId, false))
                    .enqueue(Task.of(
                            Task.Kind.CHECK_OWNERS, change.now(), "organizationId", organizationId, "userId", userId));
        }
    }

    private Membership with(Status next, @Nullable Instant deleted) {
        return new Membership(userId, id, organizationId, role, next, invitation, createdAt, deleted, revision);
    }

    private void announce(EventType type, Change change) {
        change.emit(type, "userId", userId, "membershipId", id, "organizationId", organizationId);
    }
}
