package usersauth.membership;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import usersauth.account.Stored;
import usersauth.membership.Membership.Role;
import usersauth.membership.Membership.Status;

/**
 * The little that a membership remembers of its past, so that no rule needs the audit trail. A join link notes the
 * revisions at which it was made, and is void once a later one is noted here, even if the change was taken back.
 *
 * @param changedIn the revision in which its role, status or recorded phone last changed
 * @param demotedIn the last in which it lost the right to grant any role
 * @param disownedIn the last in which it stopped being an active owner's
 * @param carried the revisions that it had under other users, so that those in its events keep rising
 * @param left whether the person cancelled it themselves
 * @param reopenedForRole whether it is pending only because a role above member was offered after its cancellation
 * @param earlierIds see {@link Membership#holderIds}; empty until it first moves
 */
public record MembershipHistory(
        long changedIn,
        long demotedIn,
        long disownedIn,
        long carried,
        boolean left,
        boolean reopenedForRole,
        Set<String> earlierIds) {

    static final MembershipHistory NONE = unknownUntil(Stored.NEW, 0);

    public MembershipHistory(
            long changedIn, long demotedIn, long disownedIn, long carried, boolean left, boolean reopenedForRole) {
        this(changedIn, demotedIn, disownedIn, carried, left, reopenedForRole, Set.of());
    }

    /** Anything may have happened up to that revision. */
    public static MembershipHistory unknownUntil(long revision, long carried) {
        return new MembershipHistory(revision, revision, revision, carried, false, false);
    }

    /** Whether its holder could grant the role in every revision since that one, given that they can now. */
    public boolean keptRightSince(long revision, Role over) {
        return revision >= (over == Role.OWNER ? disownedIn : demotedIn);
    }

    MembershipHistory after(Membership before, Role role, Status status, boolean byMember) {
        if (role == before.role() && status == before.status()) {
            return this;
        }
        long next = before.revision() + 1;
        Predicate<Role> losesRight = over -> before.status() == Status.ACTIVE
                && before.role().mayGrant(over)
                && !(status == Status.ACTIVE && role.mayGrant(over));
        return new MembershipHistory(
                next,
                losesRight.test(Role.MEMBER) ? next : demotedIn,
                losesRight.test(Role.OWNER) ? next : disownedIn,
                carried,
                byMember && status == Status.CANCELLED,
                status == Status.PENDING_INVITATION
                        && role != Role.MEMBER
                        && (reopenedForRole || before.status() == Status.CANCELLED),
                earlierIds);
    }

    MembershipHistory changedIn(long revision) {
        return new MembershipHistory(revision, demotedIn, disownedIn, carried, left, reopenedForRole, earlierIds);
    }

    /** Every link that was made before that revision is void. */
    public MembershipHistory movedIn(long revision, long carriedNow) {
        return new MembershipHistory(revision, revision, revision, carriedNow, left, reopenedForRole, earlierIds);
    }

    MembershipHistory heldBy(Set<String> some, Set<String> more) {
        Set<String> ids = new HashSet<>(some);
        ids.addAll(more);
        return new MembershipHistory(changedIn, demotedIn, disownedIn, carried, left, reopenedForRole, ids);
    }
}
