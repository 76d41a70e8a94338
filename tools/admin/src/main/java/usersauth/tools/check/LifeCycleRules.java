package usersauth.tools.check;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import usersauth.account.Abandonment;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Erasure;
import usersauth.account.Lifetime;
import usersauth.account.MovedPlace;
import usersauth.account.TableFormat;
import usersauth.account.User;
import usersauth.dynamo.DynamoStore;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.internal.ItemType;
import usersauth.internal.transfer.Leftovers;
import usersauth.membership.Organization;
import usersauth.outbox.Task;
import usersauth.subscription.Subscription;
import usersauth.subscription.SubscriptionMove;
import usersauth.support.Conflict;
import usersauth.support.Failure;

/**
 * The rules about work that a closing, an erasure or a transfer must have finished, or have booked.
 *
 * @param format the table's
 */
record LifeCycleRules(Table table, long format, Owed owed, Instant now) {
    /** By the user's own items, whether {@link #faultsOf} may find something that {@link GymTies} would not show. */
    static boolean needsALook(Account account) {
        return (Abandonment.hasNothingRunning(account)
                        && !account.all(MovedPlace.class).isEmpty())
                || sentAway(account).findAny().isPresent();
    }

    /** The keys of the other items that these rules go by. */
    static Stream<Key> groundsOf(Account account) {
        return Stream.concat(
                GymTies.of(account).stream()
                        .flatMap(ties -> Stream.of(
                                ties.settings(), ties.entry(account.user().id()).key())),
                Stream.ofNullable(account.user().lifetime().mergedInto()).map(id -> Key.user(id, Key.PROFILE)));
    }

    static boolean isErasedWithUser(Item item) {
        ItemType type = ItemType.named(Items.typeOf(item));
        return type != null && type.erasure != ItemType.Erasure.STAYS;
    }

    List<Fault> faultsOf(UserItems items, Account account) {
        String userId = items.userId();
        List<Fault> faults = new ArrayList<>();
        for (GymTies ties : GymTies.of(account)) {
            Item entry = ties.entry(userId);
            boolean hasEntry = items.around().containsKey(entry.key());
            boolean closed = Items.stored(items.around().get(ties.settings())) instanceof Organization gym
                    && gym.closedAt() != null;
            // Until then it is for migrate to make the entries.
            if (ties.areMissed(userId, closed, () -> hasEntry, owed) && (closed || format >= TableFormat.CURRENT)) {
                faults.add(new Fault(
                        closed
                                ? Breach.in(Breach.Kind.CLOSING_UNFINISHED, userId, ties.gym())
                                : Breach.at(Breach.Kind.LIST_DIFFERS, userId, entry),
                        writes -> {
                            writes.put(entry, items.around().get(entry.key()));
                            if (closed) {
                                writes.enqueue(Task.of(Task.Kind.CLOSE_GYM, now, "organizationId", ties.gym()));
                            }
                        }));
            }
        }
        if (isErasedInPart(items, account)) {
            faults.add(new Fault(
                    Breach.of(Breach.Kind.ERASURE_UNFINISHED, userId),
                    writes -> writes.enqueue(Task.of(Task.Kind.ERASE, now, "userId", userId))));
        }
        try {
            transfers(account, faults);
        } catch (Conflict | Failure another) {
            // Another user is damaged, and is reported for it. An outage fails the next read of the table too.
        }
        return faults;
    }

    private boolean isErasedInPart(UserItems items, Account account) {
        Lifetime lifetime = account.user().lifetime();
        String heirId = lifetime.mergedInto();
        if (heirId != null) {
            return lifetime.erasedAt() == null
                    && !owed.has(heirId, Task.Kind.ERASE)
                    && !owed.has(items.userId(), Task.Kind.ERASE)
                    && Items.stored(items.around().get(Key.user(heirId, Key.PROFILE))) instanceof User heir
                    && heir.lifetime().erasedAt() != null;
        }
        return lifetime.erasedAt() != null
                && !owed.has(items.userId(), Task.Kind.ERASE)
                && (keepsValues(account) || items.naming().stream().anyMatch(LifeCycleRules::isErasedWithUser));
    }

    static boolean keepsValues(Account account) {
        return Erasure.isPersonal(account.user()) || account.items().stream().anyMatch(Erasure::isPersonal);
    }

    private void transfers(Account account, List<Fault> faults) {
        String userId = account.user().id();
        AccountStore store = new DynamoStore(table);
        if (format >= TableFormat.CURRENT
                && !owed.has(userId, Task.Kind.DELETE_ABANDONED, Task.Kind.INDEX_MEMBER, Task.Kind.REVOKE_INVITATION)
                && new Leftovers(store).personOf(account).isPresent()) {
            faults.add(new Fault(
                    Breach.of(Breach.Kind.MERGE_UNFINISHED, userId),
                    writes -> writes.enqueue(Abandonment.task(userId, now))));
        }
        sentAway(account)
                .filter(each -> !owed.has(userId, Task.Kind.MOVE_SUBSCRIPTIONS))
                .filter(each -> {
                    String toId = account.movedPlace(each.organizationId())
                            .orElseThrow()
                            .subscriptions()
                            .getOrDefault(each.id(), userId);
                    User holder = SubscriptionMove.holderOf(
                                    store.get(toId, Account.Scope.HOLDINGS), each.organizationId(), each.id(), store)
                            .user();
                    return holder.isLive() && !holder.id().equals(userId);
                })
                .map(Subscription::organizationId)
                .distinct()
                .forEach(gym -> faults.add(new Fault(
                        Breach.in(Breach.Kind.MERGE_UNFINISHED, userId, gym),
                        writes -> writes.enqueue(
                                Task.of(Task.Kind.MOVE_SUBSCRIPTIONS, now, "userId", userId, "organizationId", gym)))));
    }

    /** Those that a live user has although they once went with a place. They may have come back with it. */
    private static Stream<Subscription> sentAway(Account account) {
        return account.all(Subscription.class).stream()
                .filter(each -> account.user().isLive()
                        && each.isOpen()
                        && account.movedPlace(each.organizationId())
                                .filter(moved -> moved.subscriptions().containsKey(each.id()))
                                .isPresent());
    }
}
