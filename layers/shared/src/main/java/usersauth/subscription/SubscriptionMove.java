package usersauth.subscription;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Merge;
import usersauth.account.MovedPlace;
import usersauth.account.User;
import usersauth.outbox.Task;
import usersauth.support.Conflict;

/** Finds who has a subscription, or the place that it pays for, after merges, links and detaches. */
public final class SubscriptionMove {
    private static final int MAX_STEPS = 50;

    private SubscriptionMove() {}

    /** From any id that the place has had. The accounts are read with their holdings. An unknown subscription goes by the place. */
    public static Account holderOf(Account named, String gym, String subscriptionId, AccountStore store) {
        Account account = named;
        for (int steps = 0; steps < MAX_STEPS; steps++) {
            String nextId = nextHolder(account, gym, subscriptionId, store);
            if (nextId == null) {
                return account;
            }
            account = store.get(nextId, Account.Scope.HOLDINGS);
        }
        // Only reads from both sides of a move can lead in a circle.
        throw new Conflict();
    }

    private static @Nullable String nextHolder(Account account, String gym, String subscriptionId, AccountStore store) {
        User user = account.user();
        String heirId = user.lifetime().mergedInto();
        if (heirId == null && holds(account, subscriptionId)) {
            return null;
        }
        // Whoever has signed up with the old address since may have a place and subscriptions of their own.
        boolean vacated = (heirId != null || !account.couldPayIn(gym))
                && (user.isWaiting()
                        || (user.isChild()
                                && store.joinedInPlaceOf(user.id(), gym).isPresent()));
        Optional<MovedPlace> moved = account.movedPlace(gym);
        if (moved.isPresent()) {
            return moved.get()
                    .subscriptions()
                    .getOrDefault(subscriptionId, vacated ? moved.get().toUserId() : heirId);
        }
        // Format 3 noted a move on the link alone. A link goes on naming somebody who has been detached.
        return store.joinedInPlaceOf(user.id(), gym)
                .map(joinerId -> store.get(joinerId, Account.Scope.HOLDINGS))
                .filter(joiner -> (vacated && joiner.movedPlace(gym).isEmpty()) || holds(joiner, subscriptionId))
                .map(joiner -> joiner.user().id())
                .orElse(heirId);
    }

    private static boolean holds(Account account, String subscriptionId) {
        return account.all(Subscription.class).stream()
                .anyMatch(each -> each.id().equals(subscriptionId));
    }

    /** @deprecated A join or a detach moves the subscriptions with the place. The change must also write both users. */
    @Deprecated
    public static void begin(Account from, Account to, String organizationId, Set<String> ids, Change change) {
        change.put(MovedPlace.of(from, organizationId, to.user().id(), ids));
        List<Subscription> going = from.all(Subscription.class).stream()
                .filter(each -> ids.contains(each.id()))
                .toList();
        if (!change.tryEach(going, (Subscription each) -> each.follow(to, change))) {
            change.enqueue(Task.of(
                    Task.Kind.MOVE_SUBSCRIPTIONS,
                    change.now(),
                    "userId",
                    from.user().id(),
                    "organizationId",
                    organizationId));
        }
    }

    /** @deprecated The worker carries out that task. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static void finish(Task task, AccountStore store, InstantSource clock) {
        new Merge(store, clock).finish(task);
    }
}
