package usersauth.membership;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.AddressBook;
import usersauth.account.Change;
import usersauth.account.Departure;
import usersauth.account.Email;
import usersauth.account.Login;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.outbox.Event;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Conflict;

/** Puts a person on a gym's books, and a list's values into that gym's record. It only ever adds, so repeating it is harmless. */
public final class Enrolment {

    public enum Outcome {
        CREATED,
        /** The user existed, and gained the membership, or this gym's record gained values. */
        COMPLETED,
        UNCHANGED
    }

    public record Result(Outcome outcome, String userId) {}

    /** Why a listing gave less than it has. */
    public enum Doubt {
        /** Under another first name, a user who has signed up gets the membership and no value. */
        MEMBERSHIP_ONLY,
        /** Under another first name, one who has not gets nothing: either of the two may come to sign up. */
        OTHER_PERSON,
        /** Somebody with this address was deleted from the gym. */
        DEPARTED,
        /** The person whom the gym listed under this address has joined by a link, under another. */
        JOINED
    }

    /** The id is null if there is no such user, or in a preview none yet. */
    public record Admission(
            Outcome outcome,
            @Nullable Doubt doubt,
            @Nullable String userId) {}

    private record Plan(
            Outcome outcome,
            @Nullable Doubt doubt,
            boolean addsMembership,
            @Nullable Departure overridden) {
        static Plan nothing(@Nullable Doubt doubt) {
            return new Plan(Outcome.UNCHANGED, doubt, false, null);
        }
    }

    private final AccountStore store;
    private final AddressBook addresses;
    private final NationalId.Sealer sealer;
    private final InstantSource clock;

    public Enrolment(AccountStore store, AddressBook addresses, NationalId.Sealer sealer, InstantSource clock) {
        this.store = store;
        this.addresses = addresses;
        this.sealer = sealer;
        this.clock = clock;
    }

    /** Without asking Clerk whose an address is. */
    public Enrolment(AccountStore store, NationalId.Sealer sealer, InstantSource clock) {
        this(store, AddressBook.unconfirmed(store, clock), sealer, clock);
    }

    /** {@link #admit} with no way back, and whether or not the person was once deleted. */
    public Result enrol(
            Email email, Profile known, @Nullable NationalId nationalId, String organizationId, Membership.Role role) {
        Admission admission = admit(new Listing(email, known, nationalId, organizationId, role, null));
        return new Result(admission.outcome(), requireNonNull(admission.userId()));
    }

    /** What {@link #enrol} would do. */
    public Outcome preview(Email email, Profile known, @Nullable NationalId nationalId, String organizationId) {
        return preview(new Listing(email, known, nationalId, organizationId, Membership.Role.MEMBER, null))
                .outcome();
    }

    /** A membership that exists is left as it is, even a cancelled one, unless it was an undo that cancelled it. */
    public Admission admit(Listing listing) {
        return admit(listing, null);
    }

    /** The same, with a contact address. It is stored only with a new membership, whose undoing takes the whole record. */
    public Admission admit(Listing listing, @Nullable Email contactEmail) {
        return Conflict.retry(conflicts -> admit(listing, contactEmail, addresses.stored(listing.email())));
    }

    private Admission admit(Listing listing, @Nullable Email contactEmail, AddressBook.Entry stored) {
        Change change = new Change(clock.instant());
        Plan plan = plan(listing, stored.account(), digest -> store.admitTo(listing.organizationId(), digest, change));
        if (plan.outcome() == Outcome.UNCHANGED) {
            return admission(plan, stored.account());
        }
        AddressBook.Entry confirmed = addresses.confirm(stored);
        if (!confirmed.equals(stored)) {
            return admit(listing, contactEmail, confirmed);
        }
        Account account = orCreated(stored, change);
        store.commit(write(listing, contactEmail, plan, account, change));
        return admission(plan, account);
    }

    /** What {@link #admit} would do, if Clerk agrees with the table. */
    public Admission preview(Listing listing) {
        return Conflict.retry(conflicts -> {
            Account account = addresses.stored(listing.email()).account();
            return admission(plan(listing, account, store::departure), account);
        });
    }

    /** The account with this address, or a new unlinked one, whose user the caller must add to the change. */
    public static Account orCreated(AddressBook.Entry entry, Change change) {
        if (entry.account() != null) {
            return entry.account();
        }
        User user = User.create(Login.unlinked(entry.claim().email()), Profile.EMPTY, change.now());
        entry.claim().giveAsMain(user.id(), change);
        change.emit(new Event.UserCreated(user.id(), null));
        return new Account(user, List.of());
    }

    /** No plan that writes anything is made without a call of {@code departures}, which may so refuse a closed gym. */
    private Plan plan(Listing listing, @Nullable Account account, Function<String, Optional<Departure>> departures) {
        boolean linked = account != null && account.user().login().isLinked();
        Profile person = account == null ? Profile.EMPTY : account.profile();
        Membership place = account == null
                ? null
                : account.membershipOf(listing.organizationId()).orElse(null);
        GymRecord record = place == null ? null : place.record();
        boolean samePerson = person.mayBeSamePersonAs(listing.known())
                && (record == null || record.values().mayBeSamePersonAs(listing.known()));
        boolean addsMembership = account == null || lacksMembership(account, listing.organizationId());
        boolean completes = place != null
                && place.status() != Membership.Status.CANCELLED
                && listing.fillsGapsOf(record == null ? Profile.EMPTY : record.values());
        if (!addsMembership && (linked || (samePerson && !completes))) {
            return Plan.nothing(null);
        }
        // Read after the address: a deletion frees that and writes this in one transaction.
        Listing.Source source = listing.source();
        Departure departure = departures
                .apply(listing.departure().digest())
                .filter(any -> source != null)
                .orElse(null);
        if (departure != null && departure.joined() && linked && isHoldersOwnRow(listing, person)) {
            departure = null;
        }
        if (source != null && departure != null && !source.readmit()) {
            return Plan.nothing(departure.joined() ? Doubt.JOINED : Doubt.DEPARTED);
        } else if (!samePerson && !linked) {
            return Plan.nothing(Doubt.OTHER_PERSON);
        }
        return new Plan(
                account == null ? Outcome.CREATED : Outcome.COMPLETED,
                samePerson ? null : Doubt.MEMBERSHIP_ONLY,
                addsMembership,
                departure);
    }

    /** The gym once listed somebody else under this address, as a son under his mother's. She may still be listed herself. */
    private boolean isHoldersOwnRow(Listing listing, Profile holder) {
        return holder.get(ProfileField.FIRST_NAME) != null
                && holder.mayBeSamePersonAs(listing.known())
                && Departure.ofNamed(listing.organizationId(), listing.email(), listing.known())
                        .filter(named -> store.departure(named.digest()).isEmpty())
                        .isPresent();
    }

    private boolean lacksMembership(Account account, String organizationId) {
        return account.membershipOf(organizationId)
                .map(membership -> membership.status() == Membership.Status.CANCELLED
                        && store.importsOf(account.user().id()).stream().anyMatch(entry -> entry.withdrew(membership)))
                .orElse(true);
    }

    private Change write(Listing listing, @Nullable Email contactEmail, Plan plan, Account account, Change change) {
        User user = account.user();
        String gym = listing.organizationId();
        Membership before = account.membershipOf(gym).orElse(null);
        Membership place = before == null
                ? Membership.pending(user.id(), gym, listing.role(), change.now())
                : plan.addsMembership() ? Transition.reopened(before, listing.role()) : before;
        GymRecord record =
                requireNonNullElse(place.record(), new GymRecord(Profile.EMPTY, GymRecord.Source.IMPORT, change.now()));
        if (plan.addsMembership() && contactEmail != null) {
            record = record.withContactEmail(contactEmail);
        }
        Profile values = record.values().filledFrom(listing.known());
        if (listing.nationalId() != null && values.nationalId() == null) {
            values = new Profile(values.values(), sealer.seal(user.id(), listing.nationalId()));
        }
        boolean vouches = !plan.addsMembership() && place.offer().kind() != Offer.Kind.VOUCHED;
        Membership after = place.withRecord(record.with(values)).with(Offer.vouched(listing.email()));
        change.put(after).audit(requireNonNullElse(before, after).entry(AuditEntry.Action.MEMBER_IMPORTED, after));
        if (before == null) {
            change.emit(Transition.added(after));
        }
        if (plan.overridden() != null) {
            change.remove(plan.overridden());
        }
        if (plan.outcome() == Outcome.CREATED) {
            MemberIndex.listNew(new Member(user, after), change);
        } else if (user.isWaiting()) {
            change.emit(new Event.UserUpdated(user.id(), user.written().revision()));
        }
        ImportEntry.Origin origin =
                new ImportEntry.Origin(plan.outcome() == Outcome.CREATED, plan.overridden() != null, vouches);
        listing.record(record.values(), after, plan.addsMembership(), origin, change);
        return change.put(user.isWaiting() ? user.updatedAt(change.now()) : user);
    }

    private static Admission admission(Plan plan, @Nullable Account account) {
        return new Admission(
                plan.outcome(),
                plan.doubt(),
                account == null ? null : account.user().id());
    }
}
