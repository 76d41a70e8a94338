package usersauth.account;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import usersauth.support.Actor;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Problem;

/**
 * Whose session a request carries, and whether somebody else is acting in it.
 *
 * @param impersonator the id of whoever is, if the token names one
 * @param minutesSinceSignIn since the first factor was last proved; negative if never, or unknown
 * @param userIdHint our id of the person as the token has it, which may be anybody's or nobody's
 */
public record Caller(
        String clerkId,
        boolean impersonated,
        @Nullable String impersonator,
        @Nullable String sessionId,
        long minutesSinceSignIn,
        @Nullable String userIdHint) {

    public Caller(String clerkId, boolean impersonated) {
        this(clerkId, impersonated, null, null, -1, null);
    }

    /** The caller's own account, which must not have been deleted; or a child's, whose guardian they must still be. */
    public static Account accountOf(AccountStore store, String userId, Account.Scope scope) {
        Account account = store.get(userId, scope);
        User user = account.user();
        Actor actor = Actor.current();
        if (user.isChild()
                && (!user.isLive()
                        || (actor != null && !user.family().guardians().containsKey(actor.id())))) {
            throw Failure.of(Problem.USER_NOT_FOUND);
        } else if (!user.isLive()) {
            throw Failure.of(Problem.UNAUTHORIZED, "deleted account");
        }
        return account;
    }

    /** Runs an edit on that account as already read, and after a conflict on a fresh read of it. */
    public static <T> T edit(AccountStore store, Account read, Account.Scope scope, Function<Account, T> edit) {
        return Conflict.retry(conflicts ->
                edit.apply(conflicts == 0 ? read : accountOf(store, read.user().id(), scope)));
    }

    /** For what only the person may do: delete, consent, export. */
    public Caller inPerson() {
        if (impersonated) {
            throw Failure.of(Problem.IMPERSONATION_REFUSED);
        }
        return this;
    }

    public boolean signedInWithin(long minutes) {
        return minutesSinceSignIn >= 0 && minutesSinceSignIn <= minutes;
    }
}
