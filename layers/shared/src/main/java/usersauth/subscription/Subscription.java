package usersauth.subscription;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import usersauth.account.Change;
import usersauth.account.Holding;
import usersauth.outbox.EventType;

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
        implements Holding {
    static final String CANCELLED = "cancelled";

    /** Whether it could still lead to a charge, as a paused or overdue one can. */
    @Override
    public boolean isOpen() {
        return !status.equals(CANCELLED) && !status.equals("expired");
    }

    @Override
    public void end(Change change) {
        Instant at = requireNonNullElse(cancelledAt, change.now());
        change.put(new Subscription(userId, id, organizationId, CANCELLED, true, at, version, revision))
                .emit(
                        EventType.SUBSCRIPTION_CANCELLED,
                        "userId",
                        userId,
                        "subscriptionId",
                        id,
                        "organizationId",
                        organizationId);
    }
}
