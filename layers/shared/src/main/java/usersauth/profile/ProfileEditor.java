package usersauth.profile;

import java.time.InstantSource;
import java.util.Optional;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Caller;
import usersauth.account.Change;
import usersauth.account.ClearedName;
import usersauth.account.User;
import usersauth.outbox.Attempts;
import usersauth.outbox.Task;
import usersauth.support.Actor;
import usersauth.support.Failure;
import usersauth.support.Json;
import usersauth.support.Problem;

/** The rule behind {@code PATCH /users/me}. */
public final class ProfileEditor {
    private final AccountStore store;
    private final NationalId.Sealer sealer;
    private final NameSync names;
    private final Attempts attempts;
    private final InstantSource clock;

    public ProfileEditor(
            AccountStore store, NationalId.Sealer sealer, NameSync names, Attempts attempts, InstantSource clock) {
        this.store = store;
        this.sealer = sealer;
        this.names = names;
        this.attempts = attempts;
        this.clock = clock;
    }

    /** Returns the account as this edit left it. An edit that changes nothing writes nothing. */
    public Account apply(Account read, Json body) {
        ProfilePatch patch =
                ProfilePatch.parse(body, clock.instant(), read.user().isChild() ? Ages.CHILD : Ages.OWN_ACCOUNT);
        String userId = read.user().id();
        NationalId.Sealed sealed = patch.nationalId() == null ? null : sealer.seal(userId, patch.nationalId());
        // If another request writes this user first, the commit fails and this runs again on a fresh read.
        return Caller.edit(store, read, Account.Scope.SUMMARY, account -> {
            Profile before = account.user().profile();
            Profile after = patch.applyTo(before, sealed);
            if (after.differencesFrom(before).contains(ProfileField.BIRTH_DATE)) {
                requireRightToRedate(account.user(), after);
            }
            return after.equals(before) ? account : save(account, after);
        });
    }

    /** A child's birth date decides what their guardians may do. A guardian's own decides whether they may be one. */
    private void requireRightToRedate(User user, Profile after) {
        Actor actor = Actor.current();
        if (actor != null && user.family().guardians().size() > 1) {
            throw Failure.of(Problem.FORBIDDEN, "only a sole guardian may change the birth date");
        } else if (!after.equals(user.allowedOf(after, clock.instant()))
                || user.with(after).isGuardianOfUnknownAge()) {
            throw Failure.of(Problem.ADULT_REQUIRED);
        }
    }

    private Account save(Account account, Profile profile) {
        Change change = new Change(clock.instant());
        User user = account.user().with(profile).updatedAt(change.now());
        // The call to Clerk is stored with the change, so the worker makes it if our own attempt below fails.
        Optional<Task> rename = NameSync.owed(account.user(), profile, change.now());
        rename.ifPresent(change::enqueue);
        ClearedName.note(account.user(), profile, change);
        store.commit(change.update(account.user(), user));
        rename.ifPresent(owed -> attempts.run(owed, task -> names.push(task, user.written())));
        return account.after(user);
    }
}
