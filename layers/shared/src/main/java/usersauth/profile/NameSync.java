package usersauth.profile;

import static java.util.Objects.requireNonNull;

import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicReference;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Directory;
import usersauth.account.User;
import usersauth.outbox.Task;
import usersauth.support.Conflict;
import usersauth.support.Log;

/** Copies a user's names to Clerk. The task holds no names: whoever runs it sends the current ones. */
public final class NameSync {
    private final AccountStore store;
    private final Directory directory;
    private final Log log;
    private final InstantSource clock;

    public NameSync(AccountStore store, Directory directory, Log log, InstantSource clock) {
        this.store = store;
        this.directory = directory;
        this.log = log;
        this.clock = clock;
    }

    public void push(Task task) {
        push(task, read(task));
    }

    /**
     * The task is closed only if the user has not changed since the names were read. Otherwise a newer edit may have
     * reached Clerk before ours did, and the names are sent again.
     */
    void push(Task task, User known) {
        AtomicReference<Profile> sent = new AtomicReference<>();
        Conflict.retry(conflicts -> {
            User user = conflicts == 0 ? known : read(task);
            Profile last = sent.getAndSet(user.profile());
            if (user.isLive() && (last == null || !last.hasNamesOf(user.profile()))) {
                send(user);
            }
            store.commit(new Change(clock.instant()).finish(task).add(new Change.Unchanged(user)));
            return user;
        });
    }

    private void send(User user) {
        boolean accepted = directory.rename(
                requireNonNull(user.login().clerkId()),
                user.profile().get(ProfileField.FIRST_NAME),
                user.profile().get(ProfileField.LAST_NAME));
        if (!accepted) {
            log.warn("Clerk refused the names; they will not be sent again", "userId", user.id());
        }
    }

    private User read(Task task) {
        return store.get(task.id("userId"), Account.Scope.SUMMARY).user();
    }
}
