package usersauth.membership;

import org.jspecify.annotations.Nullable;
import usersauth.account.Belonging;
import usersauth.account.LedgerLine;
import usersauth.internal.OfGym;

/** A line of a person's ledger that is about one gym's document, as those who move or erase it need it. */
public interface GymLedgerLine extends LedgerLine, Belonging, OfGym {
    @Override
    String organizationId();

    /** The user under whom it was written, if it has moved since. */
    default @Nullable String firstUserId() {
        return null;
    }

    Decision decision();
}
