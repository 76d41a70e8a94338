package usersauth.membership;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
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
        String born = user.profile().filledFrom(membership.file().recorded()).get(ProfileField.BIRTH_DATE);
        if (born == null || !(user.isChild() || grant.onPaper() || grant.whileWaiting())) {
            return null;
        }
        Instant birthday = Ages.adultFrom(LocalDate.parse(born));
        return grant.at().isBefore(birthday) ? birthday : null;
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

    /** The membership with these values in its record. An empty one clears its field. */
    public Membership edited(Map<ProfileField, String> values, Instant now) {
        GymRecord record =
                requireNonNullElse(membership.record(), new GymRecord(Profile.EMPTY, GymRecord.Source.DESK, now));
        Membership edited = membership.withRecord(record.with(record.values().with(values)));
        FormerMember former = edited.file().former();
        // What was kept is shown first, so it must give way to a correction.
        return former == null
                ? edited
                : edited.with(edited.file()
                        .with(new FormerMember(
                                former.values()
                                        .without(values.keySet().stream()
                                                .map(ProfileField::apiName)
                                                .toList()),
                                former.address())));
    }
}
