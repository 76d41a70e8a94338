package usersauth.membership;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import usersauth.account.Email;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;

/**
 * What a gym holds on one membership besides its role and status. It goes wherever the membership goes.
 *
 * @param partial whether the membership comes from a constructor that takes no file. A write of it then keeps the
 *     stored one
 */
public record MemberFile(
        @Nullable GymRecord record,
        @Nullable FormerMember former,
        MembershipHistory history,
        Decisions decisions,
        boolean partial) {
    static final MemberFile EMPTY = new MemberFile(null, null, MembershipHistory.NONE, Decisions.NONE);
    static final MemberFile NOT_GIVEN = new MemberFile(null, null, MembershipHistory.NONE, Decisions.NONE, true);

    public MemberFile(
            @Nullable GymRecord record, @Nullable FormerMember former, MembershipHistory history, Decisions decisions) {
        this(record, former, history, decisions, false);
    }

    public MemberFile with(@Nullable GymRecord next) {
        return new MemberFile(next, former, history, decisions, partial);
    }

    public MemberFile with(@Nullable FormerMember next) {
        return new MemberFile(record, next, history, decisions, partial);
    }

    MemberFile with(MembershipHistory next) {
        return new MemberFile(record, former, next, decisions, partial);
    }

    public MemberFile with(Decisions next) {
        return new MemberFile(record, former, history, next, partial);
    }

    /** The record's values, or none. */
    public Profile recorded() {
        return record == null ? Profile.EMPTY : record.values();
    }

    /** Whether whoever left the place had another first name than its record. */
    public boolean mayHaveHadWrongPerson() {
        return former != null && !former.values().mayBeSamePersonAs(recorded());
    }

    public @Nullable Email contactEmail() {
        return record == null ? null : record.contactEmail();
    }

    /** Notes the revision if a phone or an address changes to which a link may have gone. */
    MemberFile withRecord(@Nullable GymRecord next, long revision) {
        MemberFile changed = with(next);
        return Objects.equals(
                                recorded().get(ProfileField.PHONE),
                                changed.recorded().get(ProfileField.PHONE))
                        && (contactEmail() == null || contactEmail().equals(changed.contactEmail()))
                ? changed
                : changed.with(history.changedIn(revision));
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
