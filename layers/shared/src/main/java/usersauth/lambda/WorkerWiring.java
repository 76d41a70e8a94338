package usersauth.lambda;

import java.time.Duration;
import usersauth.account.Abandonment;
import usersauth.closing.ClosedGymErasure;
import usersauth.internal.transfer.Leftovers;
import usersauth.membership.InvitationMail;
import usersauth.membership.OwnerWatch;
import usersauth.outbox.EventBus;
import usersauth.outbox.OutboxWorker;
import usersauth.outbox.Task;

/** Builds the outbox worker, and gives each kind of task to its rule. */
final class WorkerWiring {
    private final Wiring wiring;
    private final Duration retention;

    WorkerWiring(Wiring wiring) {
        this.wiring = wiring;
        this.retention = Duration.ofDays(wiring.settings().number("ERASURE_RETENTION_DAYS", 30));
    }

    OutboxWorker worker(EventBus bus) {
        return new OutboxWorker(wiring.outbox(), bus, this::carryOut, wiring.attempts(), wiring.log(), wiring.clock());
    }

    private void carryOut(Task task) {
        switch (task.kind()) {
            case RENAME_IN_CLERK -> wiring.nameSync().push(task);
            case DELETE_IN_CLERK -> wiring.deletion().deleteInClerk(task);
            case KEEP_ID_IN_CLERK -> wiring.userIdHints().push(task);
            case FINISH_DELETION -> wiring.deletion().finish(task, retention);
            case ACCEPT_INVITATIONS -> wiring.acceptance().finish(task);
            case CHECK_OWNERS -> new OwnerWatch(wiring.store(), wiring.store(), wiring.clock()).check(task);
            case SEND_INVITATION -> invitationMail().send(task);
            case REVOKE_INVITATION -> invitationMail().revoke(task);
            case ERASE -> wiring.erasure().erase(task);
            case INDEX_MEMBER -> wiring.staff().index().refresh(task);
            case REVIEW_OFFERS -> wiring.staff().offerReview().run(task);
            case DELETE_ABANDONED -> {
                new Leftovers(wiring.store()).follow(task.id("userId"), wiring.clock());
                new Abandonment(wiring.store(), wiring.clock()).run(task);
            }

            case CLOSE_GYM -> wiring.staff().closing().resume(task);
            case ERASE_GYM_RECORD ->
                new ClosedGymErasure(wiring.store(), wiring.store(), retention, wiring.clock()).run(task);
            case FINISH_MERGE, MOVE_SUBSCRIPTIONS -> wiring.merge().finish(task);
            case SYNC_IDENTITY -> wiring.identitySync().fetchAndApply(task);
            case RELEASE_INVITATIONS -> wiring.invitationQueue().release(task);
            case PUBLISH_EVENT -> throw new IllegalArgumentException("events are published in batches");
        }
    }

    private InvitationMail invitationMail() {
        String redirect = wiring.settings().optional("INVITATION_REDIRECT_URL").orElse(null);
        return new InvitationMail(
                wiring.store(),
                wiring.directory(),
                wiring.store()::organization,
                redirect,
                wiring.log(),
                wiring.clock());
    }
}
