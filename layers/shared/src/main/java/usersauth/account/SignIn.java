package usersauth.account;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** Finds our user for a verified Clerk id. If Clerk's webhook has not come yet, it does now what the webhook would. */
public final class SignIn {
    private static final int MAX_REMEMBERED = 10_000;

    /** Our id for each Clerk id. That never changes, so it is safe to keep. We still read the user on every request. */
    private final Map<String, String> userIds = new ConcurrentHashMap<>();

    private final AccountStore store;
    private final Directory directory;
    private final IdentitySync sync;

    public SignIn(AccountStore store, Directory directory, IdentitySync sync) {
        this.store = store;
        this.directory = directory;
        this.sync = sync;
    }

    /**
     * If the token carries our id, that saves one read. We do not trust it: the user whom it names must have the token's
     * Clerk id, and must not be deleted.
     */
    public Account account(Caller caller, Account.Scope scope) {
        String clerkId = caller.clerkId();
        if (caller.userIdHint() != null && !userIds.containsKey(clerkId)) {
            Optional<Account> hinted = store.find(caller.userIdHint(), scope)
                    .filter(found -> found.user().isLive()
                            && clerkId.equals(found.user().login().clerkId()));
            if (hinted.isPresent()) {
                remember(clerkId, hinted.get().user().id());
                return hinted.get();
            }
        }
        return account(clerkId, scope);
    }

    public Account account(String clerkId, Account.Scope scope) {
        String userId = userId(clerkId);
        return Conflict.retry(conflicts -> Caller.accountOf(store, userId, scope));
    }

    /** For the test bypass, which takes a Clerk id, or our id of somebody who has signed up. */
    public String clerkIdFor(String id) {
        if (userIds.containsKey(id) || store.identity(id).isPresent()) {
            return id;
        }
        return store.find(id, Account.Scope.SUMMARY)
                .map(account -> account.user().login().clerkId())
                .orElse(id);
    }

    public void forget() {
        userIds.clear();
    }

    private String userId(String clerkId) {
        String userId = userIds.get(clerkId);
        if (userId == null) {
            userId = store.identity(clerkId)
                    .map(identity -> identity.liveUserId().orElseThrow(SignIn::deleted))
                    .orElseGet(() -> provision(clerkId));
            remember(clerkId, userId);
        }
        return userId;
    }

    private void remember(String clerkId, String userId) {
        if (userIds.size() >= MAX_REMEMBERED) {
            forget();
        }
        userIds.put(clerkId, userId);
    }

    private String provision(String clerkId) {
        IdentitySync.Result result = sync.applyCurrent(directory.find(clerkId).orElseThrow(SignIn::deleted));
        return switch (result.outcome()) {
            case CREATED, LINKED, UPDATED, UNCHANGED, EMAIL_CONFLICT -> requireNonNull(result.userId());
            case DELETED -> throw deleted();
            case EMAIL_NOT_VERIFIED -> throw Failure.of(Problem.EMAIL_NOT_VERIFIED);
            case EMAIL_IN_USE -> throw Failure.of(Problem.EMAIL_IN_USE);
        };
    }

    private static Failure deleted() {
        return Failure.of(Problem.UNAUTHORIZED, "deleted account");
    }
}
