package usersauth.account;

/**
 * An item of the table, as it was read. Writing it succeeds only while the table still has that revision, so no write
 * can undo one that it has not seen.
 */
public interface Stored {
    /** The revision of an item that must not exist yet. */
    long NEW = 0;

    long revision();
}
