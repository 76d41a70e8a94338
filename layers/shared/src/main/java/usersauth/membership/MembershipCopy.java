package usersauth.membership;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The one way to copy a membership with some of its parts changed. */
final class MembershipCopy {
    private final String id;
    private final String organizationId;
    private final Instant createdAt;
    private String userId;
    private Membership.Role role;
    private Membership.Status status;
    private Membership.@Nullable Invitation invitation;
    private @Nullable Instant deletedAt;
    private long revision;
    private Offer offer;
    private @Nullable String offeredBy;
    private MemberFile file;

    MembershipCopy(Membership of) {
        id = of.id();
        organizationId = of.organizationId();
        createdAt = of.createdAt();
        userId = of.userId();
        role = of.role();
        status = of.status();
        invitation = of.invitation();
        deletedAt = of.deletedAt();
        revision = of.revision();
        offer = of.offer();
        offeredBy = of.offeredBy();
        file = of.file();
    }

    /** The revision is that of the item whose key it takes. */
    MembershipCopy under(String nextUserId, long nextRevision) {
        userId = nextUserId;
        revision = nextRevision;
        return this;
    }

    MembershipCopy as(Membership.Role nextRole, Membership.Status nextStatus) {
        role = nextRole;
        status = nextStatus;
        return this;
    }

    MembershipCopy invitation(Membership.@Nullable Invitation next) {
        invitation = next;
        return this;
    }

    MembershipCopy deletedAt(@Nullable Instant next) {
        deletedAt = next;
        return this;
    }

    MembershipCopy offer(Offer next) {
        offer = next;
        return this;
    }

    MembershipCopy offeredBy(@Nullable String next) {
        offeredBy = next;
        return this;
    }

    MembershipCopy file(MemberFile next) {
        file = next;
        return this;
    }

    Membership make() {
        return new Membership(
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
                file);
    }
}
