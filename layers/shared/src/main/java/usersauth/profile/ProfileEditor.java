package usersauth.profile;

import java.time.InstantSource;
import java.util.Optional;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.ClearedName;
import usersauth.account.User;
import usersauth.outbox.Attempts;
import usersauth.outbox.Task;
import usersauth.support.Json;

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
        ProfilePatch patch = ProfilePatch.parse(body, clock.instant());
        String userId = read.user().id();
        NationalId.Sealed sealed = patch.nationalId() == null ? null : sealer.seal(userId, patch.nationalId());
        return store.edit(read, Account.Scope.SUMMARY, account -> {
            Profile before = account.user().profile();
            Profile after = patch.applyTo(before, sealed);
            return after.equals(before) ? account : save(account, after);
        });
    }

    private Account save(Account account, Profile profile) {
        Change change = new Change(clock.instant());
        User user = account.user().with(profile).updatedAt(change.now());
        Optional<Task> rename = NameSync.owed(account.user(), profile, change.now());
        rename.ifPresent(change::enqueue);
        ClearedName.note(account.user(), profile, change);
        store.commit(change.update(account.user(), user));
        rename.ifPresent(owed -> attempts.run(owed, task -> names.push(task, user.written())));
        return account.after(user);
    }
}
