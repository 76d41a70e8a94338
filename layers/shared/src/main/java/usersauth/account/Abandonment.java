package usersauth.account;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.jspecify.annotations.Nullable;
import usersauth.internal.Step;
import usersauth.membership.GymRecord;
import usersauth.membership.Membership;
import usersauth.outbox.Event;
import usersauth.outbox.Task;

/**
 * Deletes a person who has no address, never signed up, and is left with only cancelled memberships and no open
 * subscription. Nobody could reach such a record again, not even the person, to ask for its erasure.
 */
public final class Abandonment {
    private final AccountStore store;
    private final InstantSource clock;

    public Abandonment(AccountStore store, InstantSource clock) {
        this.store = store;
        this.clock = clock;
    }

    /** The account is read with its holdings. */
    public static boolean isDue(Account account) {
        return hasNoPlace(account) && followsCancelling(account, null);
    }

    /** Whether the person is to be deleted once they have no open subscription. */
    public static boolean hasNoPlace(Account account) {
        return !account.all(Membership.class).isEmpty() && hasNoPlaceBut(account, null);
    }

    /** Whether nobody can sign in for them, and all their memberships and subscriptions have ended, as far as read. */
    public static boolean hasNothingRunning(Account account) {
        return account.user().isLive()
                && account.user().isLeftToGyms()
                && account.all(Holding.class).stream()
                        .noneMatch(each -> each instanceof Membership place
                                ? place.status() != Membership.Status.CANCELLED
                                : each.isOpen());
    }

    /** Whether the person is to be deleted if that membership is cancelled. */
    public static boolean followsCancelling(Account account, @Nullable Membership going) {
        return hasNoPlaceBut(account, going)
                && account.all(Holding.class).stream()
                        .noneMatch(each -> each.isOpen() && !(each instanceof Membership));
    }

    private static boolean hasNoPlaceBut(Account account, @Nullable Membership going) {
        return account.user().isLive()
                && account.user().isWaiting()
                && account.user().login().isEmpty()
                && account.all(Membership.class).stream()
                        .allMatch(each -> each.equals(going) || each.status() == Membership.Status.CANCELLED);
    }

    /** Adds the cancellation and the deletion to the change. The worker ends whatever else the person holds. */
    public static void cancelAndDelete(Account account, Membership going, Event.Reason reason, Change change) {
        delete(account, change);
        going.end(change, reason);
    }

    /** Nobody has left, so a corrected list may bring the person in. */
    private static boolean isSlipOfTheDesk(Account account, Instant now) {
        List<Membership> places = account.all(Membership.class);
        if (places.size() != 1) {
            return false;
        }
        Membership only = places.get(0);
        GymRecord record = only.record();
        return record != null
                && record.source() == GymRecord.Source.DESK
                && only.file().history().earlierIds().isEmpty()
                && now.isBefore(only.createdAt().plus(Duration.ofDays(1)));
    }

    /** For a person who has lost their last place or subscription in some other way. They may also be left over from a link. */
    public static Task task(String userId, Instant now) {
        return Task.of(Task.Kind.DELETE_ABANDONED, now, "userId", userId);
    }

    public void run(Task task) {
        deleteIfDue(task.id("userId"));
        store.commit(new Change(clock.instant()).finish(task));
    }

    public void deleteIfDue(String userId) {
        Step.once(() -> {
            Account account = store.get(userId, Account.Scope.HOLDINGS);
            if (isDue(account)) {
                Change change = new Change(clock.instant());
                delete(account, change);
                store.commit(change);
            }
        });
    }

    /** For somebody who never signed up. The worker ends what they hold. */
    public static void delete(Account account, Change change) {
        if (isSlipOfTheDesk(account, change.now())) {
            Deletion.beginWithoutDeparture(account, change);
            return;
        }
        Deletion.begin(account, change);
        change.enqueue(Task.of(
                Task.Kind.FINISH_DELETION,
                change.now(),
                "userId",
                account.user().id()));
    }
}
