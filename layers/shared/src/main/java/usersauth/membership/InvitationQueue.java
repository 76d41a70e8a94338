package usersauth.membership;

import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.internal.Step;
import usersauth.outbox.Task;
import usersauth.support.Conflict;

/** Decides when each invitation email goes: a single one at once, a batch as its gym's share of the limit allows. */
public final class InvitationQueue {
    /** Two actions each, in one transaction. */
    private static final int PER_STEP = 40;

    private final AccountStore store;
    private final OrganizationStore organizations;
    private final InstantSource clock;

    public InvitationQueue(AccountStore store, OrganizationStore organizations, InstantSource clock) {
        this.store = store;
        this.organizations = organizations;
        this.clock = clock;
    }

    /** Returns when the email will go. */
    public Instant bookSingle(String userId, String organizationId, Change change) {
        InvitationPace pace = pace().book(change.now());
        change.put(pace).enqueue(sending(userId, organizationId, pace.latest()));
        return pace.latest();
    }

    /** Returns about when the email will go. */
    public Instant bookInBatch(String userId, String organizationId, Change change) {
        InvitationPace before = pace();
        InvitationPace pace = before.withQueued(organizationId, before.queuedBy(organizationId) + 1);
        change.put(pace).put(new QueuedInvitation(organizationId, userId, change.now(), Stored.NEW));
        if (before.queuedBy(organizationId) == 0) {
            change.enqueue(releasing(organizationId, change.now()));
        }
        return pace.forecast(organizationId, change.now());
    }

    /** Turns as much of a gym's line as may go now into tasks, and comes back for the rest. */
    public void release(Task task) {
        String organizationId = task.id("organizationId");
        Step.repeat(() -> {
            Change change = new Change(clock.instant());
            InvitationPace pace = pace();
            List<QueuedInvitation> line = organizations.queuedInvitations(organizationId, PER_STEP);
            if (line.isEmpty() && pace.queuedBy(organizationId) > 0) {
                throw new Conflict();
            }
            int going = Math.min(line.size(), pace.allowance(organizationId, change.now()));
            if (going == 0) {
                // The same id and a round time, so that two runs of this task at once leave one. It may have come
                // early.
                Instant next = change.now().plusSeconds(62).truncatedTo(ChronoUnit.MINUTES);
                Task again = new Task(task.id(), task.kind(), task.detail(), next, next, 0, null);
                store.commit(
                        line.isEmpty()
                                ? change.finish(task).restOn(pace)
                                : change.finish(task).enqueue(again));
                return Step.DONE;
            }
            for (QueuedInvitation queued : line.subList(0, going)) {
                change.remove(queued).enqueue(sending(queued.userId(), organizationId, change.now()));
                pace = pace.release(organizationId, change.now());
            }
            store.commit(change.put(pace));
            return Step.AGAIN;
        });
    }

    private InvitationPace pace() {
        return organizations.invitationPace().orElse(InvitationPace.UNUSED);
    }

    private static Task releasing(String organizationId, Instant dueAt) {
        return Task.of(Task.Kind.RELEASE_INVITATIONS, dueAt, "organizationId", organizationId);
    }

    private static Task sending(String userId, String organizationId, Instant dueAt) {
        return Task.of(Task.Kind.SEND_INVITATION, dueAt, "userId", userId, "organizationId", organizationId);
    }
}
