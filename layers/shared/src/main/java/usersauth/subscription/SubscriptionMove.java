package usersauth.subscription;

import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.MovedPlace;
import usersauth.outbox.Task;
import usersauth.support.Conflict;

/** Takes subscriptions along with a place that goes to another user. */
public final class SubscriptionMove {
    /** Two for a subscription, and what the rest of a join or a detach may need. */
    private static final int ROOM_NEEDED = 12;

    private SubscriptionMove() {}

    /** Adds as many as fit to the change, open ones first, and leaves the rest to the worker. It must also write both users. */
    public static void begin(Account from, Account to, String organizationId, Set<String> ids, Change change) {
        change.put(MovedPlace.of(from, organizationId, to.user().id(), ids));
        List<Subscription> going = from.all(Subscription.class).stream()
                .filter(each -> ids.contains(each.id()))
                .sorted(Comparator.comparing(each -> !each.isOpen()))
                .toList();
        for (Subscription subscription : going) {
            if (!change.hasRoomFor(ROOM_NEEDED)) {
                change.enqueue(Task.of(
                        Task.Kind.MOVE_SUBSCRIPTIONS,
                        change.now(),
                        "userId",
                        from.user().id(),
                        "organizationId",
                        organizationId));
                return;
            }
            subscription.follow(to, change);
        }
    }

    public static void finish(Task task, AccountStore store, InstantSource clock) {
        Conflict.retryEachStep(() -> {
            Account from = store.get(task.id("userId"), Account.Scope.HOLDINGS);
            MovedPlace moved = from.movedPlace(task.id("organizationId")).orElse(null);
            Change change = new Change(clock.instant());
            for (Subscription left : from.all(Subscription.class)) {
                String toId = moved == null ? null : moved.subscriptions().get(left.id());
                Account to = toId == null
                        ? from
                        : store.survivor(store.get(toId, Account.Scope.HOLDINGS), Account.Scope.HOLDINGS);
                if (to.user().isLive() && !to.user().id().equals(from.user().id())) {
                    left.follow(to, change);
                    store.commit(change.put(from.user()).put(to.user()));
                    return true;
                }
            }
            store.commit(change.finish(task)
                    .restOn(from.user())
                    .restOn(MovedPlace.of(from, task.id("organizationId"), "", Set.of())));
            return false;
        });
    }
}
