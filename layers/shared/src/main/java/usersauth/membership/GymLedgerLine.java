package usersauth.membership;

import usersauth.account.Belonging;
import usersauth.account.LedgerLine;

/** A line of a person's ledger that is about one gym's document, as those who move or erase it need it. */
public interface GymLedgerLine extends LedgerLine, Belonging {
    String organizationId();

    Decision decision();
}
