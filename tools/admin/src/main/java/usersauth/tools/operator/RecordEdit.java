package usersauth.tools.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.AddressBook;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.account.Login;
import usersauth.account.User;
import usersauth.lambda.Wiring;
import usersauth.membership.Delivery;
import usersauth.membership.Membership;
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
        ProfilePatch patch = ProfilePatch.parse(body, wiring.clock().instant());
        User before = Records.live(store, id, Account.Scope.SUMMARY).user();
        List<String> changed = new ArrayList<>();
        if (email != null && Conflict.retry(conflicts -> readdress(before.id(), email, dryRun))) {
            changed.add("email");
        }
        changed.addAll(patch.changesTo(before.profile()));
        if (!dryRun) {
            wiring.profileEditor().apply(Records.live(store, id, Account.Scope.SUMMARY), body);
        }
        return Json.object("userId", before.id(), "changed", changed);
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
            // One that is still waiting will go to the new address.
            if (invitation != null
                    && membership.status() == Membership.Status.PENDING_INVITATION
                    && !invitation.isUntried()
                    && change.hasRoomFor(1)) {
                change.put(membership.with(invitation.with(Delivery.ADDRESS_CHANGED)));
            }
        }
        store.commit(change);
        return true;
    }
}
