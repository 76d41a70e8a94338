package usersauth.membership;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Email;
import usersauth.account.User;
import usersauth.profile.Ages;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;

/** A person as one gym's staff may see and edit them. Nothing else about the user may reach staff. */
public record Member(User user, Membership membership) {

    public static Optional<Member> of(Account account, String organizationId) {
        return account.membershipOf(organizationId)
                .map(membership -> new Member(account.user(), membership))
                .filter(Member::exists);
    }

    public boolean exists() {
        return user.isLive() && membership.isOpen();
    }

    /** Whether staff see the person's own profile, and not only what their gym holds. */
    public boolean showsProfile() {
        return membership.isHeld() && !user.isWaiting();
    }

    /** A child is never more than a member, and nor is somebody who can only become one. */
    public boolean mayHave(Membership.Role role, Instant now) {
        return role == Membership.Role.MEMBER
                || !(user.isChild() || Ages.isUnder(Ages.OWN_ACCOUNT_FROM, profile(), now));
    }

    /** A record under 13 has a phone and no address, so that only a guardian can take it up. */
    public boolean fitsItsAge(Instant now) {
        return !Ages.isUnder(Ages.OWN_ACCOUNT_FROM, profile(), now)
                || (user.login().isEmpty() && (user.isChild() || profile().get(ProfileField.PHONE) != null));
    }

    /** The 18th birthday, for what a guardian granted or staff noted before it. Null for any other decision. */
    public @Nullable Instant endOf(Decision grant) {
        // Staff see when a grant ends, so it must not follow a profile that is closed to them.
        Profile open = membership.isHeld() || user.isChild() ? user.profile() : Profile.EMPTY;
        String born = open.filledFrom(membership.file().recorded()).get(ProfileField.BIRTH_DATE);
        if (born == null || !(user.isChild() || grant.onPaper() || grant.whileWaiting())) {
            return null;
        }
        Instant birthday = Ages.adultFrom(LocalDate.parse(born));
        return grant.at().isBefore(birthday) ? birthday : null;
    }

    /** For a child who has come of age, and leaves the id that tells when those end. What they signed since stands. */
    public Membership withoutGrantsOfChildhood() {
        Decisions decisions = membership.file().decisions();
        return membership.with(membership.file().with(decisions.only(each -> !each.granted() || endOf(each) == null)));
    }

    public boolean isRecordEditable() {
        return !showsProfile() && membership.record() != null && membership.status() != Membership.Status.CANCELLED;
    }

    public Profile profile() {
        if (showsProfile()) {
            return user.profile();
        }
        GymRecord record = membership.record();
        FormerMember former = membership.file().former();
        Profile recorded = record == null ? Profile.EMPTY : record.values();
        return former == null ? recorded : former.values().filledFrom(recorded);
    }

    public @Nullable Email address() {
        FormerMember former = membership.file().former();
        if (showsProfile()) {
            return user.login().email();
        }
        return former != null && former.address() != null
                ? former.address()
                : membership.offer().address();
    }

    /** Null where staff do not see the record. */
    public @Nullable Email contactEmail() {
        return showsProfile() ? null : membership.file().contactEmail();
    }

    /** Whether all that ties the gym's record to this user is an address that the gym gave, and may have mistyped. */
    public boolean waitsUnderAddress() {
        return membership.status() == Membership.Status.PENDING_INVITATION
                && TakingUp.isDue(membership)
                && membership.file().former() == null
                && membership.offer().address() != null;
    }

    /** The membership with what the gym keeps of the person if it is cancelled now. */
    public Membership leaving() {
        return showsProfile() ? membership.with(membership.file().with(FormerMember.of(user))) : membership;
    }

    /** The membership with these values in what staff see of it. An empty one clears its field. */
    public Membership edited(Map<ProfileField, String> values, Instant now) {
        GymRecord record =
                requireNonNullElse(membership.record(), new GymRecord(Profile.EMPTY, GymRecord.Source.DESK, now));
        FormerMember former = membership.file().former();
        if (former == null) {
            return membership.withRecord(record.with(record.values().with(values)));
        }
        if (!membership.file().mayHaveHadWrongPerson()) {
            List<String> fields =
                    values.keySet().stream().map(ProfileField::apiName).toList();
            // What was kept is shown first, so it must give way to a correction.
            return withBoth(
                    record.with(record.values().with(values)),
                    former.with(former.values().without(fields)));
        }
        // The wrong person may have left this place. Staff mean them, and the record must stay fit for a detach.
        Map<ProfileField, String> cleared = new HashMap<>(values);
        cleared.values().removeIf(value -> !value.isEmpty());
        return withBoth(
                record.with(record.values().with(cleared)),
                former.with(former.values().with(values)));
    }

    /** The phone that staff see is the one to which a link may have gone. */
    private Membership withBoth(GymRecord record, FormerMember former) {
        Membership next = membership.withRecord(record);
        MemberFile file = next.file().with(former);
        boolean samePhone = Objects.equals(
                profile().get(ProfileField.PHONE),
                former.values().filledFrom(record.values()).get(ProfileField.PHONE));
        return next.with(samePhone ? file : file.with(file.history().changedIn(membership.revision() + 1)));
    }
}
