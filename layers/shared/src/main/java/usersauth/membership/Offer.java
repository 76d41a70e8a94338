package usersauth.membership;

import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AddressBook;
import usersauth.account.Email;

/**
 * How a gym came to know a person, which decides whether the place waits for their answer.
 *
 * @param address the one that the gym gave; null if format 1 did not note it, after an undo, and once the user is deleted
 */
public record Offer(@Nullable Email address, Kind kind) {
    public enum Kind {
        /** Imported, or invited by an operator. */
        VOUCHED,
        /** Staff invited an address that nobody had. They know no more than that, whatever another gym adds. */
        ADDRESS_ONLY,
        /** Staff invited somebody whom only we knew, so nothing happens until the person accepts. */
        NEEDS_ANSWER
    }

    static final Offer UNKNOWN = new Offer(null, Kind.VOUCHED);

    /** What is left when an import is undone: the gym was never meant to know the person. */
    public static final Offer RETRACTED = new Offer(null, Kind.ADDRESS_ONLY);

    /** Whether the address is this user's now. Staff may have given it while Clerk could not be asked. */
    public boolean isAddressedTo(String userId, AddressBook addresses) {
        Account holder = address == null
                ? null
                : addresses.confirm(addresses.stored(address)).account();
        return holder != null && holder.user().id().equals(userId);
    }

    public static Offer vouched(@Nullable Email address) {
        return new Offer(address, Kind.VOUCHED);
    }
}
