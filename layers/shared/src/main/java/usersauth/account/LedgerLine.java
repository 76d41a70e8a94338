package usersauth.account;

/** Evidence of a person's word. It outlasts their erasure, which takes only where they gave it from. */
public interface LedgerLine extends Stored {
    boolean isPersonal();

    LedgerLine erased();
}
