package usersauth.tools.operator;

import usersauth.account.Account;
import usersauth.lambda.Wiring;

/** Deletes and erases a person at once, whether or not they have signed up. Repeating it is harmless. */
public final class RecordErasure {
    private final Wiring wiring;

    public RecordErasure(Wiring wiring) {
        this.wiring = wiring;
    }

    /** The account is read with its holdings. Of a merged record, only what the merge left behind is erased. */
    public void erase(Account account) {
        if (account.user().lifetime().mergedInto() != null) {
            wiring.merge().moveBelongings(account.user().id());
            wiring.erasure().erase(account.user().id());
        } else {
            Records.revokeEmails(account, wiring);
            wiring.erasure().erase(wiring.deletion().forErasure(account));
        }
    }
}
