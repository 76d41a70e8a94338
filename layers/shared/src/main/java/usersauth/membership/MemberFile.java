package usersauth.membership;

import org.jspecify.annotations.Nullable;

/** What a gym holds on one membership besides its role and status. It goes wherever the membership goes. */
public record MemberFile(
        @Nullable GymRecord record, @Nullable FormerMember former, MembershipHistory history, Decisions decisions) {

    static final MemberFile EMPTY = new MemberFile(null, null, MembershipHistory.NONE, Decisions.NONE);

    public MemberFile with(@Nullable GymRecord next) {
        return new MemberFile(next, former, history, decisions);
    }

    public MemberFile with(@Nullable FormerMember next) {
        return new MemberFile(record, next, history, decisions);
    }

    MemberFile with(MembershipHistory next) {
        return new MemberFile(record, former, next, decisions);
    }

    public MemberFile with(Decisions next) {
        return new MemberFile(record, former, history, next);
    }

    /** Every document is to be granted anew. The ledger is left as it is. */
    MemberFile withoutGrants() {
        return with(decisions.only(decision -> !decision.granted()));
    }

    /** Without any personal value. */
    public MemberFile erased() {
        return new MemberFile(null, null, history, Decisions.NONE);
    }

    /** As in a profile, a deletion takes the national ID at once and leaves the rest to the erasure. */
    MemberFile deleted() {
        return record == null ? this : with(record.with(record.values().withoutNationalId()));
    }
}
