package usersauth.account;

import java.time.Instant;
import usersauth.profile.Ages;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;

/** What a profile must satisfy, whether an edit, a gym's record, a merge, a detach or a restore writes it. */
final class ProfileRules {
    private ProfileRules() {}

    /** A value that would break a rule gives way to the one that the user has. */
    static Profile nearest(User user, Profile wanted, Instant now) {
        Profile before = user.profile();
        String date = wanted.get(ProfileField.BIRTH_DATE);
        Profile next =
                date == null || date.equals(before.get(ProfileField.BIRTH_DATE)) || fitsTheirAge(user, wanted, now)
                        ? wanted
                        : wanted.with(ProfileField.BIRTH_DATE, before.get(ProfileField.BIRTH_DATE));
        return user.isChild() ? next.filledFrom(before.only(Profile.OF_EVERY_CHILD)) : next;
    }

    private static boolean fitsTheirAge(User user, Profile dated, Instant now) {
        if (user.isChild()) {
            return Ages.isUnder(Ages.ADULT, dated, now);
        } else if (!user.family().childIds().isEmpty()) {
            return Ages.isAdult(dated, now);
        }
        return !user.login().isLinked() || !Ages.isUnder(Ages.OWN_ACCOUNT_FROM, dated, now);
    }
}
