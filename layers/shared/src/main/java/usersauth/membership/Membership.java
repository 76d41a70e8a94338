package usersauth.membership;

import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Belonging;
import usersauth.account.Change;
import usersauth.account.Holding;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.outbox.Event;

/**
 * A user's place in one organization. An invitation is a membership that is still pending.
 *
 * @param invitation null until somebody is invited by email; a pending membership without one does not expire
 * @param offeredBy who offered a role above member that is still pending: a user's id, {@link #BY_OPERATOR} or {@link
 *     #BY_UNKNOWN}. Staff's offer keeps it through a suspension. Null for any other membership, and where format 1 or 2 wrote it last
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
        long revision,
        Offer offer,
        @Nullable String offeredBy)
        implements Holding, Belonging {
    /** An operator or another service, whose offers do not lapse. */
    public static final String BY_OPERATOR = "operator";

    /** Nothing in the audit trail says who. Such an offer stands, and {@code migrate} lists it. */
    public static final String BY_UNKNOWN = "unknown";

    public Membership {
        boolean onOffer =
                status == Status.PENDING_INVITATION || (status == Status.SUSPENDED && !BY_OPERATOR.equals(offeredBy));
        offeredBy = onOffer && role != Role.MEMBER ? offeredBy : null;
    }

    public Membership(
            String userId,
            String id,
            String organizationId,
            Role role,
            Status status,
            @Nullable Invitation invitation,
            Instant createdAt,
            @Nullable Instant deletedAt,
            long revision,
            Offer offer) {
        this(userId, id, organizationId, role, status, invitation, createdAt, deletedAt, revision, offer, null);
    }

    public Membership(
            String userId,
            String id,
            String organizationId,
            Role role,
            Status status,
            @Nullable Invitation invitation,
            Instant createdAt,
            @Nullable Instant deletedAt,
            long revision) {
        this(userId, id, organizationId, role, status, invitation, createdAt, deletedAt, revision, Offer.UNKNOWN);
    }

    public enum Role {
        OWNER,
        ADMIN,
        COACH,
        MEMBER;

        /** Whether active staff in this role may give the other, or change somebody who has it. */
        public boolean mayGrant(Role other) {
            return this == OWNER || (this == ADMIN && other != OWNER);
        }
    }

    public enum Status {
        PENDING_INVITATION,
        ACTIVE,
        SUSPENDED,
        CANCELLED
    }

    /**
     * The times are a forecast until the email has gone, and then count from it.
     *
     * @param delivery null if no email is needed, or if format 1 kept no record of it
     */
    public record Invitation(
            Instant invitedAt, Instant expiresAt, @Nullable Delivery delivery) {
        public Invitation(Instant invitedAt, Instant expiresAt) {
            this(invitedAt, expiresAt, null);
        }

        public boolean is(Delivery.State state) {
            return delivery != null && delivery.state() == state;
        }

        public boolean isUntried() {
            return delivery != null && delivery.state() == Delivery.State.WAITING && delivery.triedAt() == null;
        }

        public Invitation with(Delivery next) {
            return new Invitation(invitedAt, expiresAt, next);
        }

        Duration validFor() {
            return Duration.between(invitedAt, expiresAt);
        }
    }

    public static Membership pending(String userId, String organizationId, Role role, Instant now) {
        return new Membership(
                        userId,
                        UUID.randomUUID().toString(),
                        organizationId,
                        role,
                        Status.PENDING_INVITATION,
                        null,
                        now,
                        null,
                        NEW)
                .givenBy(BY_OPERATOR);
    }

    /** Whether signing in now would make it active. */
    public boolean isWaiting(Instant now) {
        return isOffered(now) && !needsAnswer();
    }

    /** Pending, and not expired. */
    public boolean isOffered(Instant now) {
        return status == Status.PENDING_INVITATION && (invitation == null || now.isBefore(invitation.expiresAt()));
    }

    /** Whether it offers a role that staff gave, or may have given. {@link OfferCheck} says whether it still stands. */
    public boolean mayLapse() {
        return status == Status.PENDING_INVITATION
                && role != Role.MEMBER
                && !BY_OPERATOR.equals(offeredBy)
                && !BY_UNKNOWN.equals(offeredBy);
    }

    public boolean needsAnswer() {
        return status == Status.PENDING_INVITATION && offer.kind() == Offer.Kind.NEEDS_ANSWER;
    }

    /** Whether this gym brought in a person who has not signed up: their record was made with this membership. */
    public boolean broughtIn(User user) {
        return !user.login().isLinked() && createdAt.equals(user.lifetime().createdAt());
    }

    /** Whether the gym's staff may see more of the person than the address that they gave. */
    public boolean opensProfileOf(User user) {
        return isHeld() || (broughtIn(user) && offer.kind() == Offer.Kind.VOUCHED);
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
        end(change, Event.Reason.DELETION);
    }

    /** Ends it with its user. */
    public void end(Change change, Event.Reason reason) {
        Transition.apply(
                this,
                new Membership(
                        userId,
                        id,
                        organizationId,
                        role,
                        Status.CANCELLED,
                        invitation,
                        createdAt,
                        change.now(),
                        revision),
                reason,
                change);
    }

    @Override
    public void follow(Account heir, Change change) {
        MembershipMerge.move(this, heir, change);
    }

    /** Adds a new role or status to the change, with all that follows from it. The change must also write the user. */
    public Membership become(Role nextRole, Status nextStatus, Event.Reason reason, Change change) {
        return become(nextRole, nextStatus, offeredBy, reason, change);
    }

    /** The same for a change that may leave a role on offer, which is then the giver's. */
    public Membership become(
            Role nextRole, Status nextStatus, @Nullable String giver, Event.Reason reason, Change change) {
        Membership next = new Membership(
                userId, id, organizationId, nextRole, nextStatus, invitation, createdAt, null, revision, offer, giver);
        Transition.apply(this, next, reason, change);
        return next;
    }

    /** Cancels it, and has a standing invitation revoked at Clerk. */
    public void withdraw(Change change, Event.Reason reason) {
        become(role, Status.CANCELLED, reason, change);
    }

    public void activate(Change change) {
        become(role, Status.ACTIVE, Event.Reason.STAFF, change);
    }

    public Membership with(@Nullable Invitation next) {
        return new Membership(
                userId, id, organizationId, role, status, next, createdAt, deletedAt, revision, offer, offeredBy);
    }

    public Membership with(Offer next) {
        return new Membership(
                userId, id, organizationId, role, status, invitation, createdAt, deletedAt, revision, next, offeredBy);
    }

    /** For showing a membership that has ended with its user. It adds nothing to a change. */
    public Membership cancelled() {
        return new Membership(
                userId, id, organizationId, role, Status.CANCELLED, invitation, createdAt, deletedAt, revision, offer);
    }

    public Membership givenBy(@Nullable String giver) {
        return new Membership(
                userId, id, organizationId, role, status, invitation, createdAt, deletedAt, revision, offer, giver);
    }

    /** This membership as the table holds it once a write of it has committed. */
    public Membership written() {
        return of(userId, revision + 1);
    }

    Membership of(String otherUserId, long replacedRevision) {
        return new Membership(
                otherUserId,
                id,
                organizationId,
                role,
                status,
                invitation,
                createdAt,
                deletedAt,
                replacedRevision,
                offer,
                offeredBy);
    }

    Membership invited(Role as, Invitation by, @Nullable String giver) {
        return new Membership(
                userId, id, organizationId, as, Status.PENDING_INVITATION, by, createdAt, null, revision, offer, giver);
    }

    /**
     * Who stands behind the offer once somebody has made it again, in this role. The latest does, except that staff who
     * repeat an operator's standing offer do not make it one that can lapse.
     */
    public String giverAfterOffer(Role as, String giver, Instant now) {
        return revision != NEW && as == role && isOffered(now) && BY_OPERATOR.equals(offeredBy) ? BY_OPERATOR : giver;
    }

    /** The audit entry for going from this to the next. */
    public AuditEntry entry(AuditEntry.Action action, Membership next) {
        boolean isNew = revision == NEW && action != AuditEntry.Action.MEMBERSHIP_CHANGED;
        return AuditEntry.of(action, next.userId)
                .in(organizationId)
                .changing("role", isNew ? null : role, next.role)
                .changing("status", isNew ? null : status, next.status);
    }

    Membership reopened(Role as) {
        return new Membership(
                        userId, id, organizationId, as, Status.PENDING_INVITATION, null, createdAt, null, revision)
                .givenBy(BY_OPERATOR);
    }
}
