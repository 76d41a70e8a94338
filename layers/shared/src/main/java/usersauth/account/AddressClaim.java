package usersauth.account;

import org.jspecify.annotations.Nullable;

/**
 * Who has an address, as read. A main address and a second one are separate items, and each move rests on both.
 */
public record AddressClaim(
        Email email, @Nullable String mainOf, @Nullable String secondOf) {

    static AddressClaim of(Email email, String userId, boolean main) {
        return new AddressClaim(email, main ? userId : null, main ? null : userId);
    }

    public @Nullable String holderId() {
        return mainOf != null ? mainOf : secondOf;
    }

    public void giveAsMain(String userId, Change change) {
        move(userId, null, change);
    }

    public void giveAsSecond(String userId, Change change) {
        move(null, userId, change);
    }

    /** Leaves anyone else's claim as it is. */
    public void takeFrom(String userId, Change change) {
        if (userId.equals(mainOf)) {
            change.add(new Change.MoveEmail(email, userId, null));
        }
        if (userId.equals(secondOf)) {
            change.add(new Change.MoveSecondEmail(email, userId, null));
        }
    }

    boolean isExactly(String userId, boolean main) {
        return equals(of(email, userId, main));
    }

    private void move(@Nullable String main, @Nullable String second, Change change) {
        change.add(new Change.MoveEmail(email, mainOf, main)).add(new Change.MoveSecondEmail(email, secondOf, second));
    }
}
