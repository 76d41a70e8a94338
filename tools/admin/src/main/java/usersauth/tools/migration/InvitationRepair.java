package usersauth.tools.migration;

import java.time.Duration;
import java.util.List;
import usersauth.account.Account;
import usersauth.account.Change;
import usersauth.account.Email;
import usersauth.account.User;
import usersauth.dynamo.DynamoStore;
import usersauth.lambda.Wiring;
import usersauth.membership.Delivery;
import usersauth.membership.InvitationPace;
import usersauth.membership.Membership;
import usersauth.outbox.Task;
import usersauth.support.Conflict;
import usersauth.support.Failure;

/** Finds out what became of the emails that format 1 kept no record of, and lines its batches up with the others. */
final class InvitationRepair {
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

    private final Wiring wiring;
    private final DynamoStore store;
    private final Survey survey;

    InvitationRepair(Wiring wiring, Survey survey) {
        this.wiring = wiring;
        this.store = wiring.store();
        this.survey = survey;
    }

    /** Frees the slots that were booked ahead, and counts each gym's line again. */
    void repairPace() {
        Conflict.retry(conflicts -> {
            Change change = new Change(wiring.clock().instant());
            InvitationPace old = store.invitationPace().orElseThrow();
            InvitationPace pace = new InvitationPace(
                    old.slots().stream()
                            .filter(slot -> !slot.isAfter(change.now()))
                            .toList(),
                    old.revision());
            for (String gym : survey.queuedByGym.keySet()) {
                pace = pace.withQueued(
                        gym, store.queuedInvitations(gym, Integer.MAX_VALUE).size());
            }
            store.commit(change.put(pace));
            return pace;
        });
    }

    void repair(String userId) {
        for (Membership membership : store.get(userId, Account.Scope.SUMMARY).all(Membership.class)) {
            if (membership.status() == Membership.Status.PENDING_INVITATION && membership.invitation() != null) {
                Conflict.retry(
                        conflicts -> repair(store.get(userId, Account.Scope.SUMMARY), membership.organizationId()));
            }
        }
    }

    private boolean repair(Account account, String gym) {
        Change change = new Change(wiring.clock().instant());
        User user = account.user();
        Email email = user.login().email();
        Membership membership = account.membershipOf(gym)
                .filter(found -> found.status() == Membership.Status.PENDING_INVITATION)
                .orElse(null);
        Membership.Invitation invitation = membership == null ? null : membership.invitation();
        if (membership != null && invitation != null && user.login().isEmpty()) {
            // Format 2's batch booked an email for somebody who has no address, and their place would expire with it.
            store.commit(change.put(user).put(membership.with((Membership.Invitation) null)));
            return true;
        }
        if (membership == null
                || invitation == null
                || email == null
                || user.login().isLinked()) {
            return false;
        }
        List<String> place = List.of(user.id(), gym);
        Task booked = survey.sendings.get(place);
        Delivery found;
        if (invitation.delivery() == null
                && booked != null
                && booked.failures() == 0
                && booked.dueAt().isAfter(change.now())) {
            wiring.invitationQueue().bookInBatch(user.id(), gym, change.finish(booked));
            found = Delivery.QUEUED;
        } else if (invitation.delivery() == null && survey.isBooked(place)) {
            return false;
        } else if (invitation.delivery() == null
                ? membership.isWaiting(change.now())
                : invitation.is(Delivery.State.WAITING) && !survey.isBooked(place)) {
            found = askClerk(email, invitation);
        } else {
            return false;
        }
        store.commit(change.put(user).put(membership.with(invitation.with(found))));
        return true;
    }

    /** In doubt it counts as not sent, which an operator can see and cure. */
    private Delivery askClerk(Email email, Membership.Invitation invitation) {
        try {
            return wiring.clerk()
                            .hasInvitationSince(email, invitation.invitedAt().minus(CLOCK_SKEW))
                    ? Delivery.SENT
                    : Delivery.notSent("unknown_to_clerk");
        } catch (Failure unavailable) {
            return Delivery.notSent("unconfirmed");
        }
    }
}
