package usersauth.membership;

import org.jspecify.annotations.Nullable;

/** What a gym holds on one membership besides its role and status. It goes wherever the membership goes. */
public record MemberFile(
        @Nullable GymRecord record, @Nullable FormerMember former, MembershipHistory history) {

    static final MemberFile EMPTY = new MemberFile(null, null, MembershipHistory.NONE);

    public MemberFile with(@Nullable GymRecord next) {
        return new MemberFile(next, former, history);
    }

    public MemberFile with(@Nullable FormerMember next) {
        return new MemberFile(record, next, history);
    }

    MemberFile with(MembershipHistory next) {
        return new MemberFile(record, former, next);
    }

    /** Without any personal value. */
    public MemberFile erased() {
        return new MemberFile(null, null, history);
    }

    /** As in a profile, a deletion takes the national ID at once and leaves the rest to the erasure. */
    MemberFile deleted() {
        return record == null ? this : with(record.with(record.values().withoutNationalId()));
    }
}
