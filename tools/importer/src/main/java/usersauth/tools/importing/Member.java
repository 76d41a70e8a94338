package usersauth.tools.importing;

import org.jspecify.annotations.Nullable;
import usersauth.account.Email;
import usersauth.membership.Contact;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;

/** The address is null only under --without-email. */
record Member(
        @Nullable Email email, Profile profile, @Nullable NationalId nationalId) {
    Member withoutEmail() {
        return new Member(null, profile, nationalId);
    }

    boolean hasContact() {
        return Contact.of("", profile).isPresent();
    }
}
