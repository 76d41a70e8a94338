package usersauth.closing;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Erasure;
import usersauth.membership.OrganizationStore;
import usersauth.outbox.Task;

/** Erases what a closed gym held on one person, once the retention is over. The person's own profile stays. */
public final class ClosedGymErasure {
    private final AccountStore store;
    private final OrganizationStore organizations;
    private final Duration retention;
    private final InstantSource clock;

    public ClosedGymErasure(
            AccountStore store, OrganizationStore organizations, Duration retention, InstantSource clock) {
        this.store = store;
        this.organizations = organizations;
        this.retention = retention;
        this.clock = clock;
    }

    /** Only the worker knows the retention, so this is due at once, and it books the real time. */
    static Task task(String userId, String gym, Instant now) {
        return Task.of(Task.Kind.ERASE_GYM_RECORD, now, "userId", userId, "organizationId", gym);
    }

    public void run(Task task) {
        String gym = task.id("organizationId");
        Instant due = requireNonNull(organizations.organization(gym).closedAt()).plus(retention);
        if (task.firstDueAt().isBefore(due)) {
            store.commit(new Change(clock.instant())
                    .finish(task)
                    .enqueue(new Task(task.id(), task.kind(), task.detail(), due, due, 0, null)));
            return;
        }
        // No device is a gym's.
        new Erasure(store, token -> Optional.empty(), clock).eraseGym(task.id("userId"), gym);
        store.commit(new Change(clock.instant()).finish(task));
    }
}
