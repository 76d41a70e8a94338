package usersauth.membership;

import java.time.InstantSource;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Departure;
import usersauth.account.Email;
import usersauth.account.Login;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.membership.Enrolment.Admission;
import usersauth.membership.Enrolment.Outcome;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;
import usersauth.support.Conflict;

/** Puts a list's row that has no address on a gym's books, by the desk's rule. It only ever adds a person, and only once. */
public final class ContactEnrolment {
    private final AccountStore store;
    private final ContactBook contacts;
    private final NationalId.Sealer sealer;
    private final InstantSource clock;

    public ContactEnrolment(AccountStore store, ContactBook contacts, NationalId.Sealer sealer, InstantSource clock) {
        this.store = store;
        this.contacts = contacts;
        this.sealer = sealer;
        this.clock = clock;
    }

    /** Whether an earlier list had this contact in a row without an address. */
    public boolean wasImported(Contact contact) {
        return store.contactClaim(contact.digest())
                .filter(ContactClaim::imported)
                .isPresent();
    }

    /** What {@link #admit} would do. */
    public Admission preview(Contact contact, Listing.Source source) {
        return Conflict.retry(
                conflicts -> known(contacts.find(contact), source).orElse(new Admission(Outcome.CREATED, null, null)));
    }

    /** The contact is the profile's. */
    public Admission admit(Contact contact, Profile profile, @Nullable NationalId nationalId, Listing.Source source) {
        return admit(contact, profile, nationalId, null, source);
    }

    /** The same, with a contact address for the record of somebody new. */
    public Admission admit(
            Contact contact,
            Profile profile,
            @Nullable NationalId nationalId,
            @Nullable Email contactEmail,
            Listing.Source source) {
        return Conflict.retry(conflicts -> {
            ContactBook.Entry entry = contacts.find(contact);
            Member member = entry.member();
            if (member != null && entry.claim().filter(ContactClaim::imported).isEmpty()) {
                // Their name or phone may change, and this list must still add nobody then.
                Change change = new Change(clock.instant()).restOn(member.user());
                ContactClaim.give(contact, entry.claim(), member.user().id(), true, change);
                store.commit(change);
            }
            return known(entry, source).orElseGet(() -> create(entry, profile, nationalId, contactEmail, source));
        });
    }

    /** Empty if the row is somebody new. */
    private Optional<Admission> known(ContactBook.Entry entry, Listing.Source source) {
        if (entry.member() != null) {
            return Optional.of(
                    new Admission(Outcome.UNCHANGED, null, entry.member().user().id()));
        }
        // A contact that only the desk gave, and then corrected, was a slip and may be somebody else's.
        Optional<User> earlier = entry.claim()
                .flatMap(claim -> Optional.ofNullable(entry.claimant())
                        .map(Account::user)
                        .filter(user -> claim.imported() || !user.id().equals(claim.userId())));
        if (earlier.filter(User::isLive).isPresent()) {
            return earlier.map(user -> new Admission(Outcome.UNCHANGED, null, user.id()));
        }
        boolean departed = !source.readmit()
                && (earlier.isPresent()
                        || store.departure(departure(entry.contact()).digest()).isPresent());
        return departed
                ? Optional.of(new Admission(Outcome.UNCHANGED, Enrolment.Doubt.DEPARTED, null))
                : Optional.empty();
    }

    private Admission create(
            ContactBook.Entry entry,
            Profile known,
            @Nullable NationalId nationalId,
            @Nullable Email contactEmail,
            Listing.Source source) {
        Change change = new Change(clock.instant());
        store.admitTo(entry.contact().organizationId(), change);
        User user = User.create(Login.EMPTY, Profile.EMPTY, change.now());
        Profile values = new Profile(known.values(), nationalId == null ? null : sealer.seal(user.id(), nationalId));
        Membership pending =
                Membership.pending(user.id(), entry.contact().organizationId(), Membership.Role.MEMBER, change.now());
        contacts.create(entry, user.with(values), pending, true, contactEmail, change);
        store.commit(change.audit(pending.entry(AuditEntry.Action.MEMBER_IMPORTED, pending))
                .put(new ImportedRow(source.importId(), source.line(), user.id(), Stored.NEW))
                .put(new ImportEntry(
                        user.id(),
                        source.importId(),
                        source.line(),
                        departure(entry.contact()).digest(),
                        new ImportEntry.Origin(true, false, false),
                        pending.id(),
                        ImportEntry.digests(source.importId(), values),
                        Set.of(),
                        null,
                        Stored.NEW,
                        pending.organizationId())));
        return new Admission(Outcome.CREATED, null, user.id());
    }

    private static Departure departure(Contact contact) {
        return Departure.ofContact(contact.organizationId(), contact.digest());
    }
}
