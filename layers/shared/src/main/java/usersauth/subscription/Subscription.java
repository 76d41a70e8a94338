package usersauth.subscription;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Belonging;
import usersauth.account.Change;
import usersauth.account.Holding;
import usersauth.account.Stored;
import usersauth.internal.OfGym;
import usersauth.outbox.Event;

/**
 * Our copy of the billing service's subscription.
 *
 * @param version billing's own counter, which orders its events
 */
public record Subscription(
        String userId,
        String id,
        String organizationId,
        String status,
        boolean cancelAtPeriodEnd,
        @Nullable Instant cancelledAt,
        long version,
        long revision)
        implements Holding, Belonging, OfGym {
    static final String CANCELLED = "cancelled";

    public static Set<String> idsIn(Account account, String organizationId) {
        return account.all(Subscription.class).stream()
                .filter(each -> each.organizationId.equals(organizationId))
                .map(Subscription::id)
                .collect(Collectors.toSet());
    }

    /** Whether it could still lead to a charge, as a paused or overdue one can. */
    @Override
    public boolean isOpen() {
        return !status.equals(CANCELLED) && !status.equals("expired");
    }

    @Override
    public void end(Change change) {
        Instant at = requireNonNullElse(cancelledAt, change.now());
        change.put(new Subscription(userId, id, organizationId, CANCELLED, true, at, version, revision))
                .emit(new Event.SubscriptionCancelled(userId, id, organizationId));
    }

    @Override
    public void follow(Account heir, Change change) {
        Optional<Subscription> same = heir.all(Subscription.class).stream()
                .filter(other -> other.id.equals(id))
                .findFirst();
        change.remove(this);
        if (same.isEmpty() || same.get().version < version) {
            change.put(new Subscription(
                    heir.user().id(),
                    id,
                    organizationId,
                    status,
                    cancelAtPeriodEnd,
                    cancelledAt,
                    version,
                    Stored.revisionOf(same)));
        }
    }
}
