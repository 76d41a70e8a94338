package usersauth.tools.operator;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.AddressBook;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.account.Login;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.lambda.Wiring;
import usersauth.membership.Delivery;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.membership.Offer;
import usersauth.outbox.Event;
import usersauth.profile.Ages;
import usersauth.profile.NationalId;
import usersauth.profile.Profile;
import usersauth.profile.ProfilePatch;
import usersauth.support.Conflict;
import usersauth.support.Json;
import usersauth.tools.support.Stop;

/** An operator's edit of a profile, by the API's rules, and of the address of someone who has not signed up. */
public final class RecordEdit {
    private final Wiring wiring;
    private final AccountStore store;

    public RecordEdit(Wiring wiring) {
        this.wiring = wiring;
        this.store = wiring.store();
    }

    /** The body is a PATCH's. Everything is checked before anything is written. Returns the changed fields. */
    public Map<String, Object> run(String id, @Nullable Email email, Json body, boolean dryRun) {
        Account read = Records.live(store, id, Account.Scope.SUMMARY);
        User before = read.user();
        Instant now = wiring.clock().instant();
        boolean byPhoneAlone =
                email == null && before.login().isEmpty() && !placesOf(read).isEmpty();
        ProfilePatch patch = ProfilePatch.parse(
                body, now, before.isChild() ? Ages.CHILD : byPhoneAlone ? Ages.ANY : Ages.OWN_ACCOUNT);
        if (email != null
                && (before.isChild()
                        || Ages.isUnder(Ages.OWN_ACCOUNT_FROM, patch.applyTo(read.profile(), null), now))) {
            throw new Stop("a child gets no address: their guardian takes up their place by a link");
        }
        if (before.isWaiting() && before.awaitsMigration()) {
            throw new Stop("this user is in an earlier format; run ./users-auth migrate first");
        }
        for (Membership place : placesOf(read)) {
            Member edited =
                    new Member(before, WaitingValues.give(place, before, values -> patch.applyTo(values, null), now));
            if (!edited.fitsItsAge(now) || !edited.mayHave(place.role(), now)) {
                throw new Stop("a record under 13 has a phone, no address and no staff role");
            }
        }
        List<String> changed = new ArrayList<>();
        if (email != null && Conflict.retry(conflicts -> readdress(before.id(), email, dryRun))) {
            changed.add("email");
        }
        List<Membership> places = placesOf(read);
        Stream.concat(Stream.of(read.profile()), places.stream().map(place -> new Member(before, place).profile()))
                .flatMap(values -> patch.changesTo(values).stream())
                .distinct()
                .forEach(changed::add);
        if (!dryRun && !places.isEmpty() && !body.values().isEmpty()) {
            NationalId.Sealed sealed =
                    patch.nationalId() == null ? null : wiring.vault().seal(before.id(), patch.nationalId());
            Conflict.retry(conflicts -> editRecords(before.id(), values -> patch.applyTo(values, sealed)));
        } else if (!dryRun) {
            wiring.profileEditor().apply(Records.live(store, id, Account.Scope.SUMMARY), body);
        }
        return Json.object("userId", before.id(), "changed", changed);
    }

    private static List<Membership> placesOf(Account account) {
        return account.all(Membership.class).stream()
                .filter(place -> account.user().isWaiting() && WaitingValues.reach(place))
                .toList();
    }

    /** A person in more gyms than fit in one change has the rest edited in the next. Returns whether it wrote. */
    private boolean editRecords(String userId, UnaryOperator<Profile> edit) {
        Account account = Records.live(store, userId, Account.Scope.SUMMARY);
        User user = account.user();
        if (placesOf(account).isEmpty()) {
            throw new Stop("the person has signed up or left meanwhile; run the command again");
        }
        Change change = new Change(wiring.clock().instant());
        Set<String> fields = new LinkedHashSet<>();
        boolean more = false;
        for (Membership place : placesOf(account)) {
            Membership edited = WaitingValues.give(place, user, edit, change.now());
            List<String> changed = new Member(user, edited).profile().changesFrom(new Member(user, place).profile());
            more |= !changed.isEmpty() && !change.tryTo(() -> change.put(edited));
            if (!more) {
                fields.addAll(changed);
            }
        }
        User after = more ? user : user.with(Profile.EMPTY);
        if (fields.isEmpty() && after.equals(user)) {
            return false;
        }
        store.commit(change.put(after.updatedAt(change.now()))
                .emit(new Event.UserUpdated(userId, user.written().revision()))
                .audit(AuditEntry.of(AuditEntry.Action.USER_UPDATED, userId).changing(List.copyOf(fields))));
        return !more || editRecords(userId, edit);
    }

    private boolean readdress(String userId, Email email, boolean dryRun) {
        Account account = Records.live(store, userId, Account.Scope.SUMMARY);
        User user = account.user();
        if (email.equals(user.login().email())) {
            return false;
        }
        if (user.login().isLinked()) {
            throw new Stop(
                    "this person has signed up, so their addresses are Clerk's: they change them in their account");
        }
        AddressBook.Entry stored = wiring.addressBook().stored(email);
        AddressBook.Entry entry = dryRun ? stored : wiring.addressBook().confirm(stored);
        if (entry.account() != null) {
            throw new Stop("another user has that address. If the two are one person: user merge --from %s --into %s"
                    .formatted(user.id(), entry.account().user().id()));
        }
        if (dryRun) {
            return true;
        }
        Records.revokeEmails(account, wiring);
        Change change = new Change(wiring.clock().instant()).update(user, user.with(Login.unlinked(email)));
        entry.claim().giveAsMain(user.id(), change);
        store.claimsOn(user.login().addresses()).values().forEach(claim -> claim.takeFrom(user.id(), change));
        for (Membership membership : account.all(Membership.class)) {
            Membership.Invitation invitation = membership.invitation();
            Membership next = WaitingValues.reach(membership)
                    ? membership.with(new Offer(email, membership.offer().kind()))
                    : membership;
            // One that is still waiting will go to the new address.
            if (invitation != null
                    && membership.status() == Membership.Status.PENDING_INVITATION
                    && !invitation.isUntried()) {
                next = next.with(invitation.with(Delivery.ADDRESS_CHANGED));
            }
            Membership readdressed = next;
            if (!next.equals(membership)) {
                change.tryTo(() -> change.put(readdressed));
            }
        }
        store.commit(change);
        return true;
    }
}
