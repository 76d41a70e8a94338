package usersauth.account;

import java.util.Optional;

/**
 * An item of the table, as it was read. Writing it succeeds only while the table still has that revision, so no write
 * can undo one that it has not seen.
 */
public interface Stored {
    /** The revision of an item that must not exist yet. */
    long NEW = 0;

    long revision();

    /** The revision with which to write an item in the place of this one, or of none. */
    static long revisionOf(Optional<? extends Stored> replaced) {
        return replaced.isPresent() ? replaced.get().revision() : NEW;
    }
}
