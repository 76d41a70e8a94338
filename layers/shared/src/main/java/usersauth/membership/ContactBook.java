package usersauth.membership;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Account.Scope;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.outbox.Event;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** Finds and creates a gym's people by first name and phone, for the desk and for a list's rows that have no address. */
public final class ContactBook {
    private static final Duration UNTIL_MIGRATED = Duration.ofMinutes(1);

    /**
     * What is known of one contact.
     *
     * @param claimant the account that the claim's user has become, live or not
     * @param member somebody whom the gym can see with this first name and phone now
     */
    public record Entry(
            Contact contact,
            Optional<ContactClaim> claim,
            @Nullable Account claimant,
            @Nullable Member member) {}

    private final AccountStore store;
    private final MemberStore members;

    public ContactBook(AccountStore store, MemberStore members) {
        this.store = store;
        this.members = members;
    }

    /** The claim answers for whoever was added or corrected a moment ago, and the member list for everyone else. */
    public Entry find(Contact contact) {
        String gym = contact.organizationId();
        Optional<ContactClaim> claim = store.contactClaim(contact.digest());
        Optional<Account> claimant =
                claim.map(found -> store.survivor(store.get(found.userId(), Scope.SUMMARY), Scope.SUMMARY));
        if (claimant.filter(
                        account -> account.items().isEmpty() && account.user().revision() == 1)
                .isPresent()) {
            // Half of the transaction that creates them.
            throw new Conflict();
        }
        Member member = claimant.flatMap(account -> Member.of(account, gym))
                .filter(found -> matches(found, contact))
                .or(() -> inList(contact))
                .orElse(null);
        return new Entry(contact, claim, claimant.orElse(null), member);
    }

    /** Adds to the change a user who has no address, and their membership, whose record the user's values become. The caller audits it. */
    public Member create(Entry entry, User user, Membership pending, boolean byImport, Change change) {
        return create(entry, user, pending, byImport, null, change);
    }

    /** The same, with the record's contact address. */
    public Member create(
            Entry entry, User user, Membership pending, boolean byImport, @Nullable Email contactEmail, Change change) {
        if (members.mayLackMembers(pending.organizationId())) {
            // The list may lack an earlier format's members, one of whom this may be.
            throw Failure.until(Problem.MIGRATION_REQUIRED, UNTIL_MIGRATED);
        }
        GymRecord record = new GymRecord(
                user.profile(),
                byImport ? GymRecord.Source.IMPORT : GymRecord.Source.DESK,
                change.now(),
                null,
                contactEmail);
        Member member = new Member(
                user.with(Profile.EMPTY), pending.with(Offer.vouched(null)).withRecord(record));
        change.put(member.user())
                .put(member.membership())
                .emit(Transition.added(pending))
                .emit(new Event.UserCreated(user.id(), null));
        ContactClaim.give(entry.contact(), entry.claim(), user.id(), byImport, change);
        MemberIndex.listNew(member, change);
        return member;
    }

    /** Adds to the change the return of a former member, who must answer if they have signed up. The caller writes the user. */
    public static Membership reopen(
            Member former, Map<ProfileField, String> typed, Membership.Role role, String giver, Change change) {
        boolean asks = !former.user().isWaiting();
        Membership before = former.membership();
        // The desk adds the person themselves, so a role that it offers lapses into a member's place.
        Membership place = Transition.reopened(former.edited(typed, change.now()), Membership.Role.MEMBER);
        // Somebody who never had the place is still tied to it by the address alone, which may be mistyped.
        boolean byAddress = !asks || (before.file().former() == null && TakingUp.isDue(before));
        Membership after = Transition.next(place, role, place.status(), giver, false)
                .with(new Offer(
                        byAddress ? before.offer().address() : null,
                        asks ? Offer.Kind.NEEDS_ANSWER : Offer.Kind.VOUCHED));
        change.put(after)
                .audit(before.entry(AuditEntry.Action.MEMBER_INVITED, after).via("desk"));
        if (asks) {
            change.emit(new Event.MembershipInvited(
                    after.userId(),
                    after.id(),
                    after.organizationId(),
                    after.written().eventRevision()));
        }
        return after;
    }

    private Optional<Member> inList(Contact contact) {
        List<String> userIds = PhoneForms.of(contact.phone()).stream()
                .flatMap(form ->
                        members
                                .hints(contact.organizationId(), Positions.ofPhone(form), null, Integer.MAX_VALUE)
                                .stream())
                .map(MemberStore.Hint::userId)
                .toList();
        return members.members(contact.organizationId(), userIds).values().stream()
                .filter(member -> matches(member, contact))
                .min(Comparator.comparing(
                                (Member member) -> !member.membership().isHeld())
                        .thenComparing(member -> member.user().lifetime().createdAt()));
    }

    private static boolean matches(Member member, Contact contact) {
        return Contact.of(member).filter(contact::isSameAs).isPresent();
    }
}
