package usersauth.tools.importing;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import usersauth.account.Email;
import usersauth.membership.Contact;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;

/**
 * A row's person.
 *
 * @param email null only under --without-email or --children
 * @param withheld the row's address if it may be somebody else's. It never becomes the person's
 * @param contactEmail where staff can send a link: that address, unless the list has a column for this
 */
record Member(
        @Nullable Email email,
        Profile profile,
        @Nullable NationalId nationalId,
        @Nullable Email withheld,
        @Nullable Email contactEmail) {
    Member withoutEmail() {
        return new Member(null, profile, nationalId, email, contactEmail != null ? contactEmail : email);
    }

    @Nullable
    LocalDate birthDate() {
        String date = profile.get(ProfileField.BIRTH_DATE);
        return date == null ? null : LocalDate.parse(date);
    }

    boolean hasContact() {
        return Contact.of("", profile).isPresent();
    }
}
