package usersauth.outbox;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What the service tells the world. A record's name is the event's type, and its components are the fields of the
 * detail, so renaming either breaks consumers. Ids and codes only, never a personal value.
 *
 * <p>Events arrive in any order. A {@code revision} is that of the user or membership as the change left it: of two
 * events about one, the higher is the newer.
 */
public sealed interface Event {

    /** Without a Clerk id, the person was imported or invited and has not signed up. */
    record UserCreated(String userId, @Nullable String clerkId) implements Event {}

    /** An imported or invited person has signed up. */
    record UserLinked(String userId, String clerkId) implements Event {}

    /** A copy of the address, picture or profile is out of date. */
    record UserUpdated(String userId, long revision) implements Event {}

    record UserDeleted(String userId, @Nullable String clerkId) implements Event {}

    /** Our personal values are gone, and every copy should go too. */
    record UserErased(String userId) implements Event {}

    /** Two records were one person: whatever is filed under {@code mergedUserId} belongs to {@code userId}. */
    record UserMerged(String userId, String mergedUserId) implements Event {}

    /** Clerk gave one user an address that it also lists for the other, who keeps it. */
    record EmailConflict(String userId, String otherUserId) implements Event {}

    record MembershipActivated(String userId, String membershipId, String organizationId, long revision)
            implements Event {}

    record MembershipCancelled(String userId, String membershipId, String organizationId, Reason reason, long revision)
            implements Event {}

    record MembershipSuspended(String userId, String membershipId, String organizationId, long revision)
            implements Event {}

    record MembershipRoleChanged(
            String userId, String membershipId, String organizationId, String role, String previousRole, long revision)
            implements Event {}

    /** A new membership, in whatever status. */
    record MembershipAdded(String userId, String membershipId, String organizationId, long revision) implements Event {}

    /** The membership, and the subscriptions that go with it, are now {@code userId}'s. */
    record MembershipMoved(String userId, String fromUserId, String membershipId, String organizationId, long revision)
            implements Event {}

    /** Billing must stop charging. */
    record SubscriptionCancelled(String userId, String subscriptionId, String organizationId) implements Event {}

    record ConsentRecorded(String userId, String documentId) implements Event {}

    /** A gym's document is new or has changed. The version is the same if nobody is asked again. */
    record DocumentPublished(String organizationId, String documentType, long version, long revision)
            implements Event {}

    /** Of a gym's document. The revision is the membership's. */
    record ConsentGranted(String userId, String organizationId, String documentType, long version, long revision)
            implements Event {}

    /** A grant that ends by expiry, a new version or a cancellation has no such event. */
    record ConsentWithdrawn(String userId, String organizationId, String documentType, long version, long revision)
            implements Event {}

    record OrganizationOwnerless(String organizationId) implements Event {}

    /** The person has an account, so Clerk sends no email, and somebody else must tell them. */
    record MembershipInvited(String userId, String membershipId, String organizationId, long revision)
            implements Event {}

    /** A gym's name or locale is new. */
    record OrganizationUpdated(String organizationId, long revision) implements Event {}

    /** Its memberships end within minutes, each with an event of its own. */
    record OrganizationClosed(String organizationId, long revision) implements Event {}

    record GuardianAdded(String userId, String guardianId) implements Event {}

    record GuardianRemoved(String userId, String guardianId) implements Event {}

    /** Why a membership was cancelled. */
    enum Reason {
        /** The gym's staff or an operator cancelled it, or revoked the invitation. */
        STAFF,
        /** The person left, or declined the invitation. */
        LEFT,
        DELETION,
        IMPORT_UNDONE,
        /** It was not this person's place. */
        DETACHED,
        GYM_CLOSED
    }

    default EventType type() {
        return EventType.valueOf(
                getClass().getSimpleName().replaceAll("(?<=.)(?=[A-Z])", "_").toUpperCase(Locale.ROOT));
    }
}
