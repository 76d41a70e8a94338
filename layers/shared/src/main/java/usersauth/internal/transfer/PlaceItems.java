package usersauth.internal.transfer;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Set;
import java.util.stream.Collectors;
import usersauth.account.Account;
import usersauth.account.Stored;
import usersauth.internal.ItemType;
import usersauth.internal.OfGym;
import usersauth.membership.GymLedgerLine;
import usersauth.membership.Membership;
import usersauth.outbox.Task;
import usersauth.subscription.Subscription;

/**
 * Which of a user's items are those of one place, when it leaves them and they live on.
 *
 * @param holderIds see {@link Membership#holderIds}
 * @param since when the gym's record began. What was noted under those ids before then was about somebody else
 * @param ofChild whether the user is a child
 */
record PlaceItems(
        String userId, String gym, Set<String> holderIds, Instant since, Set<String> subscriptionIds, boolean ofChild) {
    static PlaceItems of(Account from, Membership place, Set<String> subscriptionIds) {
        Instant since =
                place.record() == null ? place.createdAt() : place.record().since();
        return new PlaceItems(
                place.userId(),
                place.organizationId(),
                place.holderIds(),
                since,
                subscriptionIds,
                from.user().isChild());
    }

    /** A task of format 4 names no holders, and is about subscriptions alone. */
    static PlaceItems of(Task task, Account from) {
        String gym = task.id("organizationId");
        return new PlaceItems(
                from.user().id(),
                gym,
                task.detail().getOrDefault("holderIds", "").lines().collect(Collectors.toSet()),
                Instant.parse(
                        task.detail().getOrDefault("since", task.firstDueAt().toString())),
                from.movedPlace(gym)
                        .map(moved -> moved.subscriptions().keySet())
                        .orElse(Set.of()),
                from.user().isChild());
    }

    Task task(Account to, Instant now) {
        return Task.of(
                Task.Kind.MOVE_SUBSCRIPTIONS,
                now,
                "userId",
                userId,
                "organizationId",
                gym,
                "toUserId",
                to.user().id(),
                "holderIds",
                String.join("\n", holderIds),
                "since",
                since.toString());
    }

    boolean include(Stored item) {
        if (ItemType.of(item).move != ItemType.Move.GOES || !gym.equals(((OfGym) item).organizationId())) {
            return false;
        } else if (item instanceof Subscription subscription) {
            return subscriptionIds.contains(subscription.id());
        } else if (item instanceof GymLedgerLine line) {
            String signedUnder = requireNonNullElse(line.firstUserId(), userId);
            // One who has signed up, and has the id under which the place waited, has signed for themselves since.
            return holderIds.contains(signedUnder)
                    && (line.decision().whileWaiting() ? !line.decision().at().isBefore(since) : isAChilds(line));
        }
        return !holderIds.isEmpty();
    }

    /** A child's lines come with their place, to whoever takes it over. */
    private boolean isAChilds(GymLedgerLine line) {
        return line.firstUserId() != null || ofChild;
    }
}
