package usersauth.membership;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AddressBook;
import usersauth.account.Belonging;
import usersauth.account.Change;
import usersauth.account.Holding;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.internal.OfGym;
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
        @Nullable String offeredBy,
        MemberFile file)
        implements Holding, Belonging, OfGym {
    /** An operator or another service, whose offers do not lapse. */
    public static final String BY_OPERATOR = "operator";

    /** Nothing in the audit trail says who. Such an offer stands, and {@code migrate} lists it. */
    public static final String BY_UNKNOWN = "unknown";

    public Membership {
        boolean onOffer =
                status == Status.PENDING_INVITATION || (status == Status.SUSPENDED && !BY_OPERATOR.equals(offeredBy));
        offeredBy = onOffer && role != Role.MEMBER ? offeredBy : null;
        file = status == Status.CANCELLED ? file.withoutGrants() : file;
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
            Offer offer,
            @Nullable String offeredBy) {
        this(
                userId,
                id,
                organizationId,
                role,
                status,
                invitation,
                createdAt,
                deletedAt,
                revision,
                offer,
                offeredBy,
                MemberFile.NOT_GIVEN);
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
     * @param askedAt when staff invited, which unlike the other times does not show whether an email was needed. Null
     *     for an operator's invitation, and before format 5
     * @param personal whether it is for this very person, whatever their address is now
     */
    public record Invitation(
            Instant invitedAt,
            Instant expiresAt,
            @Nullable Delivery delivery,
            @Nullable Instant askedAt,
            boolean personal) {
        public Invitation(Instant invitedAt, Instant expiresAt, @Nullable Delivery delivery) {
            this(invitedAt, expiresAt, delivery, null, false);
        }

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
            return new Invitation(invitedAt, expiresAt, next, askedAt, personal);
        }

        Invitation sentAt(Instant now) {
            return new Invitation(now, now.plus(validFor()), Delivery.SENT, askedAt, personal);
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
                NEW,
                Offer.UNKNOWN,
                BY_OPERATOR,
                MemberFile.EMPTY);
    }

    /** Whether signing in now would make it active. */
    public boolean isWaiting(Instant now) {
        return isOffered(now) && !needsAnswer();
    }

    /** Pending, and not expired. */
    public boolean isOffered(Instant now) {
        return status == Status.PENDING_INVITATION && (invitation == null || now.isBefore(invitation.expiresAt()));
    }

    /** As staff see it. The person may have a little longer, since their time counts from the email. */
    public boolean hasExpired(Instant now) {
        return status == Status.PENDING_INVITATION
                && invitation != null
                && !now.isBefore(
                        invitation.askedAt() == null
                                ? invitation.expiresAt()
                                : invitation.askedAt().plus(invitation.validFor()));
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

    /** False if it waits for the answer of an address that is not this user's now. The desk's offer is for the person. */
    public boolean reaches(AddressBook addresses) {
        return !needsAnswer() || offer.address() == null || isPersonal() || offer.isAddressedTo(userId, addresses);
    }

    /** Of somebody who was never a member, staff know only an address, and it may be a new employee's by now. */
    private boolean isPersonal() {
        return (invitation == null ? record() != null : invitation.personal())
                && (role == Role.MEMBER || file.former() != null);
    }

    /** Whether its record goes into the profile when the person signs up. An expired invitation's does too. */
    public boolean fillsAtSignUp() {
        return status != Status.CANCELLED && !needsAnswer();
    }

    public @Nullable GymRecord record() {
        return file.record();
    }

    /** The revision that its events give, which keeps rising when it moves to another user. */
    public long eventRevision() {
        return file.history().carried() + revision;
    }

    /** @deprecated Ask for the {@link #record}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public boolean broughtIn(User user) {
        return user.isWaiting() && record() != null;
    }

    /** @deprecated Ask {@link Member#showsProfile}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public boolean opensProfileOf(User user) {
        return new Member(user, this).showsProfile();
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
        Transition.end(this, reason, change);
    }

    @Override
    public void follow(Account heir, Change change) {
        MembershipMerge.move(this, heir, UnaryOperator.identity(), false, change);
    }

    /** Adds a new role or status to the change, with all that follows from it. The change must also write the user. */
    public Membership become(Role nextRole, Status nextStatus, Event.Reason reason, Change change) {
        return become(nextRole, nextStatus, offeredBy, reason, change);
    }

    /** The same for a change that may leave a role on offer, which is then the giver's. */
    public Membership become(
            Role nextRole, Status nextStatus, @Nullable String giver, Event.Reason reason, Change change) {
        Membership next = Transition.next(this, nextRole, nextStatus, giver, reason == Event.Reason.LEFT);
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
        return copy().invitation(next).make();
    }

    public Membership with(Offer next) {
        return copy().offer(next).make();
    }

    public Membership with(MemberFile next) {
        return copy().file(next).make();
    }

    /** Another phone voids the member's join link, which may have gone to the wrong one. */
    public Membership withRecord(@Nullable GymRecord next) {
        return with(file.withRecord(next, revision + 1));
    }

    /** For showing a membership that has ended with its user. It adds nothing to a change. */
    public Membership cancelled() {
        return Transition.next(this, role, Status.CANCELLED, null, false);
    }

    public Membership givenBy(@Nullable String giver) {
        return copy().offeredBy(giver).make();
    }

    /** This membership as the table holds it once a write of it has committed. */
    public Membership written() {
        return copy().under(userId, revision + 1).make();
    }

    /** The ids under which its person has been known to the gym. Billing and the ledger may name any of them. */
    public Set<String> holderIds() {
        return file.history().earlierIds().isEmpty()
                ? Set.of(userId)
                : file.history().earlierIds();
    }

    /** With what an earlier release's program cannot have copied. */
    public Membership completedFrom(Membership stored) {
        return Transition.completed(this, stored);
    }

    /** For a child who takes over from their guardians. */
    public Membership withoutGrants() {
        return with(file.withoutGrants());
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

    MembershipCopy copy() {
        return new MembershipCopy(this);
    }
}
