package usersauth.membership;

import java.util.Optional;
import usersauth.account.Change;
import usersauth.account.Stored;

/**
 * Whom a gym last entered under a {@link Contact}. Every addition writes it, so of two at once only one succeeds. The
 * person's name or phone may have changed since.
 *
 * @param imported whether one of the gym's lists has this contact, so that importing that list again adds nobody
 */
public record ContactClaim(String digest, String userId, boolean imported, long revision) implements Stored {
    /** Points the claim, as it was read, at this user. The change must also write or rest on the user. */
    public static void give(
            Contact contact, Optional<ContactClaim> read, String userId, boolean byImport, Change change) {
        boolean imported = byImport || read.filter(ContactClaim::imported).isPresent();
        change.put(new ContactClaim(contact.digest(), userId, imported, Stored.revisionOf(read)))
                .overwrite(new ClaimedContact(userId, contact.organizationId(), contact.digest(), NEW));
    }
}
