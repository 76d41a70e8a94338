package usersauth.membership;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import usersauth.account.Stored;

/**
 * The latest join link for one member of one gym. Once used it is kept, as the record of where the membership went.
 *
 * @param membershipRevision of the member's membership when the link was made
 * @param usedBy the user who joined by it
 * @param membershipId of the member's membership, since the user may lose it and get somebody else's. Null before format 5
 */
public record JoinLink(
        String userId,
        String organizationId,
        String tokenDigest,
        Membership.Role role,
        long membershipRevision,
        Maker maker,
        Instant madeAt,
        long wrongDates,
        @Nullable String usedBy,
        long revision,
        @Nullable String membershipId)
        implements Stored {

    public JoinLink(
            String userId,
            String organizationId,
            String tokenDigest,
            Membership.Role role,
            long membershipRevision,
            Maker maker,
            Instant madeAt,
            long wrongDates,
            @Nullable String usedBy,
            long revision) {
        this(
                userId,
                organizationId,
                tokenDigest,
                role,
                membershipRevision,
                maker,
                madeAt,
                wrongDates,
                usedBy,
                revision,
                null);
    }
    /** Tells the making of a link from an invitation in the audit trail.  */
    public static final String AUDIT_FIELD = "joinLink";

    /**
     * Who made a link.
     *
     * @param id a user's, or {@link Membership#BY_OPERATOR}
     * @param membershipRevision of their own membership at that time
     * @param membershipId of the same; null for an operator, and before format 4
     */
    public record Maker(
            String id, long membershipRevision, @Nullable String membershipId) {
        public Maker(String id, long membershipRevision) {
            this(id, membershipRevision, null);
        }
    }

    /** Leads from a token's digest to the member, whose latest link may be another by now. */
    public record Pointer(String tokenDigest, String userId, String organizationId, Instant expiresAt, long revision)
            implements Stored {}

    public Instant expiresAt() {
        return LinkLimits.expiry(madeAt);
    }

    /** Without a membership's id, it is for one that was there when it was made. */
    public boolean isFor(Membership place) {
        return membershipId == null ? !place.createdAt().isAfter(madeAt) : membershipId.equals(place.id());
    }

    /** By this item alone. The member and the maker have a say too. */
    public boolean isOpen(Instant now) {
        return usedBy == null && LinkLimits.allow(madeAt, wrongDates, now);
    }

    /** A pointer is written once, so its stored revision is known without a read. */
    public Pointer pointer(boolean stored) {
        return new Pointer(tokenDigest, userId, organizationId, expiresAt(), stored ? NEW + 1 : NEW);
    }

    public JoinLink afterWrongDate() {
        return new JoinLink(
                userId,
                organizationId,
                tokenDigest,
                role,
                membershipRevision,
                maker,
                madeAt,
                wrongDates + 1,
                usedBy,
                revision,
                membershipId);
    }

    public JoinLink afterUseBy(String callerId) {
        return new JoinLink(
                userId,
                organizationId,
                tokenDigest,
                role,
                membershipRevision,
                maker,
                madeAt,
                wrongDates,
                callerId,
                revision,
                membershipId);
    }
}
