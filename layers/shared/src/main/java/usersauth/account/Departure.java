package usersauth.account;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import usersauth.membership.Contact;
import usersauth.membership.GymRecord;
import usersauth.membership.ImportEntry;
import usersauth.membership.Membership;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Digests;
import usersauth.support.Text;

/**
 * Says that somebody with this address, or this first name and phone, in this gym was deleted, so that the gym's old list does not bring them back. It
 * outlives the erasure, and so holds nothing else: no user id, and no time.
 */
public record Departure(String digest, long revision, boolean joined) implements Stored {
    public Departure(String digest, long revision) {
        this(digest, revision, false);
    }

    /** Says instead that the place has moved, by a join link or a detach, and so no longer goes by this address. */
    public Departure byJoining() {
        return new Departure(digest, revision, true);
    }

    /**
     * Phones are few enough to try them all, so only 28 bits of a contact's digest count: hundreds of common names and
     * phones share each value. In return, one stranger's row in 270,000 is skipped for every 1,000 who have left a gym.
     */
    private static final int CONTACT_DIGITS = 7;

    public static Departure ofContact(String organizationId, String contactDigest) {
        return new Departure(Digests.sha256(organizationId + "\n" + contactDigest.substring(0, CONTACT_DIGITS)), NEW);
    }

    public static Departure of(String organizationId, Email email) {
        return new Departure(Digests.sha256(organizationId + "\n" + email.value()), NEW);
    }

    /** Of one person among those who may share the address. Empty without a first name. */
    public static Optional<Departure> ofNamed(String organizationId, Email email, Profile profile) {
        return Optional.ofNullable(profile.get(ProfileField.FIRST_NAME))
                .map(name -> new Departure(
                        Digests.sha256(organizationId + "\n" + email.value() + "\n" + Text.foldName(name)), NEW, true));
    }

    /** For each gym, also a former one: the address that it gave, each that the user has, and their first name and phone. */
    public static Stream<Departure> of(Account account) {
        return account.all(Membership.class).stream()
                .flatMap(membership -> Stream.concat(
                        Stream.concat(
                                        Stream.ofNullable(membership.offer().address()),
                                        account.user().login().addresses().stream())
                                .map(email -> of(membership.organizationId(), email)),
                        Stream.concat(
                                        Stream.of(account.user().profile()),
                                        Stream.ofNullable(membership.record()).map(GymRecord::values))
                                .flatMap(values -> Contact.of(membership.organizationId(), values).stream())
                                .map(contact -> ofContact(contact.organizationId(), contact.digest()))))
                .distinct();
    }

    /** Writes them all, with those of the addresses under which lists once had the user. Repeating it is harmless. */
    static void recordAll(Account account, AccountStore store, InstantSource clock) {
        Stream<Departure> all = Stream.concat(
                of(account), store.importsOf(account.user().id()).stream().map(ImportEntry::departure));
        Change.<Departure>commitEach(
                all.distinct(), (departure, change) -> change.overwrite(departure), List.of(), store, clock);
    }
}
