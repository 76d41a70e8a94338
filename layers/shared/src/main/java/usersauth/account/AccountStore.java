package usersauth.account;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** Reads are strongly consistent, but a read of several items may see half of a concurrent change. */
public interface AccountStore {

    record Lookup(@Nullable Identity identity, @Nullable String emailHolderId) {}

    Optional<Identity> identity(String clerkId);

    /** The id of the live user who has this address. */
    Optional<String> holderOf(Email email);

    /** Both of the above in one call. */
    Lookup lookUp(String clerkId, Email email);

    Optional<Account> find(String userId, Account.Scope scope);

    /**
     * Applies all of the change or none of it.
     *
     * @throws usersauth.support.Conflict if something that it rests on has changed
     */
    void commit(Change change);

    /** For an id that came from the table, live or not: users are never removed. */
    default Account get(String userId, Account.Scope scope) {
        // A pointer can be visible a moment before the user that its transaction creates.
        return find(userId, scope).orElseThrow(Conflict::new);
    }

    /** For an id that came from the claim on this address. If the two reads disagree, a change landed between them. */
    default Account holder(String userId, Email email) {
        Account holder = get(userId, Account.Scope.SUMMARY);
        if (!holder.user().isLive() || !email.equals(holder.user().login().email())) {
            throw new Conflict();
        }
        return holder;
    }

    /** For the caller's own account, which must not have been deleted. */
    default Account live(String userId, Account.Scope scope) {
        Account account = get(userId, scope);
        if (!account.user().isLive()) {
            throw Failure.of(Problem.UNAUTHORIZED, "deleted account");
        }
        return account;
    }

    /** Runs an edit on the caller's account as already read, and after a conflict on a fresh read of it. */
    default <T> T edit(Account read, Account.Scope scope, Function<Account, T> edit) {
        return Conflict.retry(
                conflicts -> edit.apply(conflicts == 0 ? read : live(read.user().id(), scope)));
    }
}
