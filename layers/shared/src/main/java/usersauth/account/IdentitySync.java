package usersauth.account;

import java.time.Instant;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;
import usersauth.outbox.Task;
import usersauth.support.Actor;
import usersauth.support.Conflict;

/** Brings our user in step with one record from Clerk. Records may come in any order, any number of times. */
public final class IdentitySync {
    public enum Outcome {
        CREATED,
        LINKED,
        UPDATED,
        UNCHANGED,
        /** The user goes without an address, because Clerk lists it for another user too. */
        EMAIL_CONFLICT,
        DELETED,
        EMAIL_NOT_VERIFIED,
        EMAIL_IN_USE
    }

    public record Result(Outcome outcome, @Nullable String userId) {}

    private final AccountStore store;
    private final Directory directory;
    private final InstantSource clock;

    public IdentitySync(AccountStore store, Directory directory, InstantSource clock) {
        this.store = store;
        this.directory = directory;
        this.clock = clock;
    }

    /** Has the worker fetch the person's record, and apply it. */
    public static Task task(String clerkId, Instant dueAt) {
        return Task.of(Task.Kind.SYNC_IDENTITY, dueAt, "clerkId", clerkId);
    }

    /** For a record of any age. */
    public Result apply(ClerkUser source) {
        return run(new SyncRun(store, directory, clock, source, false));
    }

    /** For a record that Clerk's API has just given. */
    public Result applyCurrent(ClerkUser source) {
        return run(new SyncRun(store, directory, clock, source, true));
    }

    public void fetchAndApply(Task task) {
        directory.find(task.id("clerkId")).ifPresent(this::applyCurrent);
        store.commit(new Change(clock.instant()).finish(task));
    }

    /** What follows the run is also owed by tasks; it is done here so that the person's next request shows it. */
    private Result run(SyncRun run) {
        Conflict.retryEachStep(run::step);
        run.mergedIds().forEach(new Merge(store, clock)::catchUp);
        for (String clerkId : run.evictedClerkIds()) {
            new Actor(Actor.Type.CLERK, clerkId, null)
                    .during(() -> directory.find(clerkId).ifPresent(this::applyCurrent));
        }
        return run.result();
    }
}
