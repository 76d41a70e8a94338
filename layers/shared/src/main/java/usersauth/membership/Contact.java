package usersauth.membership;

import java.util.Collections;
import java.util.Optional;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Digests;
import usersauth.support.Text;

/**
 * A first name and a phone in one gym, which is how the gym tells apart people who have no address. It proves nothing
 * about who somebody is, and joins nothing across gyms.
 *
 * @param phone only the digits that every way of typing the number has in common
 */
public record Contact(String organizationId, String firstName, String phone) {
    /** Empty unless the profile has both. */
    public static Optional<Contact> of(String organizationId, Profile profile) {
        String firstName = profile.get(ProfileField.FIRST_NAME);
        String phone = profile.get(ProfileField.PHONE);
        return firstName == null || phone == null
                ? Optional.empty()
                : Optional.of(new Contact(
                        organizationId, Text.fold(firstName).replace('-', ' '), Positions.subscriberDigits(phone)));
    }

    /** By what the gym may see. */
    public static Optional<Contact> of(Member member) {
        return of(member.membership().organizationId(), member.profile());
    }

    /** Whichever quotation marks the name has, and with or without the phone's country. The digest is stricter: it is stored. */
    public boolean isSameAs(Contact other) {
        return plainName().equals(other.plainName())
                && !Collections.disjoint(PhoneForms.of(phone), PhoneForms.of(other.phone));
    }

    /** The same for nearly all contacts that are {@linkplain #isSameAs the same}. */
    public Contact plain() {
        return new Contact(organizationId, plainName(), PhoneForms.national(phone));
    }

    /** Trying every name and phone would reverse it, so whatever holds it must be erased with the person. */
    public String digest() {
        return Digests.sha256(organizationId + "\n" + firstName + "\n" + phone);
    }

    /** Without spaces too, since the stored folding makes one of an accent that stands for a geresh. */
    private String plainName() {
        return Text.foldName(firstName).replace(" ", "");
    }

    @Override
    public String toString() {
        return "<contact>";
    }
}
