package usersauth.tools.operator;

import java.util.Optional;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Identity;
import usersauth.account.Login;
import usersauth.lambda.Wiring;
import usersauth.membership.Membership;
import usersauth.support.Failure;
import usersauth.support.Text;
import usersauth.tools.support.Stop;

/** Finds the record that an operator names. */
public final class Records {
    private Records() {}

    /** By our id or Clerk's, live or not. */
    public static Optional<String> idOf(AccountStore store, String typed) {
        String id = Text.clean(typed);
        return Identity.isClerkId(id)
                ? store.identity(id).map(Identity::userId).or(() -> Optional.of(id))
                : Optional.empty();
    }

    public static Account find(AccountStore store, String typed, Account.Scope scope) {
        return idOf(store, typed)
                .flatMap(id -> store.find(id, scope))
                .orElseThrow(() -> new Stop("no user has the id " + typed));
    }

    public static Account live(AccountStore store, String typed, Account.Scope scope) {
        Account account = find(store, typed, scope);
        String heirId = account.user().lifetime().mergedInto();
        if (!account.user().isLive()) {
            throw new Stop(typed + (heirId == null ? " is deleted" : " was merged into " + heirId));
        }
        return account;
    }

    /**
     * Takes back Clerk's emails to an address that a record is about to lose. A task could not, since it holds no
     * address. Failing is no reason to stop: without the record, the link leads to an ordinary sign-up.
     */
    public static void revokeEmails(Account account, Wiring wiring) {
        Login login = account.user().login();
        if (account.user().isLive()
                && !login.isLinked()
                && login.email() != null
                && account.all(Membership.class).stream().anyMatch(membership -> membership.invitation() != null)) {
            try {
                wiring.directory().revokeInvitations(login.email());
            } catch (Failure failure) {
                System.err.println(
                        "Clerk's invitation to " + account.user().id() + " was not revoked: " + failure.reason());
            }
        }
    }
}
