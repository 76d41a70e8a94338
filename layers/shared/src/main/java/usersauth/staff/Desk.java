package usersauth.staff;

import static java.util.Objects.requireNonNullElse;

import java.time.InstantSource;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.account.Login;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.internal.DailyLimit;
import usersauth.membership.Contact;
import usersauth.membership.ContactBook;
import usersauth.membership.DeskCount;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.OrganizationStore;
import usersauth.profile.Ages;
import usersauth.profile.Profile;
import usersauth.profile.ProfileField;
import usersauth.support.Conflict;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Json;
import usersauth.support.Problem;

/** Adds a person who walks in, by first name and phone. */
public final class Desk {
    private static final DailyLimit LIMIT = new DailyLimit(10_000, Problem.TOO_MANY_ADDITIONS);

    /** The member was there already, and not as a former one, unless {@code created}. */
    public record Result(Member member, boolean created, boolean reopened) {
        public Result(Member member, boolean created) {
            this(member, created, false);
        }
    }

    private final AccountStore store;
    private final OrganizationStore organizations;
    private final ContactBook contacts;
    private final InstantSource clock;

    public Desk(AccountStore store, OrganizationStore organizations, ContactBook contacts, InstantSource clock) {
        this.store = store;
        this.organizations = organizations;
        this.contacts = contacts;
        this.clock = clock;
    }

    public Result add(Authority asRead, Json body) {
        asRead.managing();
        FieldErrors errors = new FieldErrors();
        Map<ProfileField, String> values =
                DeskFields.parse(body, Set.of("role", DeskFields.CONTACT_EMAIL), clock.instant(), errors);
        String contactEmail = DeskFields.contactEmail(body, errors);
        DeskFields.requireContact(field -> body.get(field.apiName()) == null || "".equals(values.get(field)), errors);
        Membership.Role role = MemberEdit.choice(body, "role", Membership.Role.class, errors);
        Profile profile = Profile.EMPTY.with(values);
        if (profile.get(ProfileField.PHONE) == null && Ages.isUnder(Ages.OWN_ACCOUNT_FROM, profile, clock.instant())) {
            errors.add("birthDate", Flaw.AGE_OUT_OF_RANGE);
        }
        errors.throwIfAny();
        return Conflict.retry(conflicts -> attempt(
                asRead.current(store, conflicts),
                profile,
                contactEmail,
                requireNonNullElse(role, Membership.Role.MEMBER)));
    }

    private Result attempt(Authority caller, Profile profile, @Nullable String contactEmail, Membership.Role role) {
        caller.requireOver(role);
        String gym = caller.organizationId();
        ContactBook.Entry entry = contacts.find(Contact.of(gym, profile).orElseThrow());
        Member known = entry.member();
        if (known != null && known.membership().status() != Membership.Status.CANCELLED) {
            return new Result(known, false);
        }
        Change change = new Change(clock.instant());
        count(gym, change);
        if (known != null) {
            Membership noted = DeskFields.withContactEmail(known.edited(Map.of(), change.now()), contactEmail);
            Membership reopened = ContactBook.reopen(
                    new Member(known.user(), noted), profile.values(), role, caller.giver(), change.put(known.user()));
            DeskFields.requireFit(new Member(known.user(), reopened), role, change.now());
            store.commit(caller.guard(change, reopened));
            return new Result(new Member(known.user().written(), reopened.written()), true, true);
        }
        User user = User.create(Login.EMPTY, profile, change.now());
        Membership pending =
                Membership.pending(user.id(), gym, role, change.now()).givenBy(caller.giver());
        Member added = contacts.create(
                entry,
                user,
                pending,
                false,
                Email.parse(requireNonNullElse(contactEmail, "")).orElse(null),
                change);
        Membership membership = added.membership();
        DeskFields.requireFit(added, role, change.now());
        change.audit(
                membership.entry(AuditEntry.Action.MEMBER_INVITED, membership).via("desk"));
        store.commit(caller.guard(change, membership));
        return new Result(new Member(added.user().written(), membership.written()), true);
    }

    private void count(String organizationId, Change change) {
        LocalDate today = DailyLimit.dayOf(change.now());
        Optional<DeskCount> stored = organizations.deskCount(organizationId);
        long count = stored.filter(found -> found.day().equals(today))
                .map(DeskCount::count)
                .orElse(0L);
        LIMIT.allowOneMore(count, change.now());
        change.put(new DeskCount(organizationId, today, count + 1, Stored.revisionOf(stored)));
    }
}
