package usersauth.subscription;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.Set;
import usersauth.account.Abandonment;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.MovedPlace;
import usersauth.account.Stored;
import usersauth.audit.AuditEntry;
import usersauth.internal.gyms.GymPerson;
import usersauth.support.Conflict;
import usersauth.support.Failure;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Json;
import usersauth.support.Problem;
import usersauth.support.Text;

/** Takes the billing service's {@code SUBSCRIPTION_CHANGED}, in any order and any number of times. */
public final class Subscriptions {
    private static final Set<String> STATUSES =
            Set.of("trialing", "active", "past_due", "paused", Subscription.CANCELLED, "expired");

    private final AccountStore store;
    private final InstantSource clock;

    public Subscriptions(AccountStore store, InstantSource clock) {
        this.store = store;
        this.clock = clock;
    }

    /** Returns false if we already had this version or a later one. */
    public boolean apply(Json detail) {
        Subscription reported = parse(detail);
        return Conflict.retry(conflicts -> {
            Account named = store.find(reported.userId(), Account.Scope.HOLDINGS)
                    .orElseThrow(() -> Failure.of(Problem.USER_NOT_FOUND));
            Account account = SubscriptionMove.holderOf(named, reported.organizationId(), reported.id(), store);
            Optional<Subscription> known = account.all(Subscription.class).stream()
                    .filter(subscription -> subscription.id().equals(reported.id()))
                    .findFirst();
            if (known.isPresent() && known.get().version() >= reported.version()) {
                return false;
            }
            Change change = new Change(clock.instant())
                    .put(account.user())
                    .audit(AuditEntry.of(
                            AuditEntry.Action.SUBSCRIPTION_CHANGED,
                            account.user().id()));
            if (known.isEmpty()) {
                noteArrival(named, account, reported, change);
            }
            boolean unwanted = !account.user().isLive() || store.isClosed(reported.organizationId());
            Instant cancelledAt = unwanted || reported.status().equals(Subscription.CANCELLED)
                    ? known.map(Subscription::cancelledAt).orElse(change.now())
                    : null;
            Subscription next = new Subscription(
                    account.user().id(),
                    reported.id(),
                    reported.organizationId(),
                    reported.status(),
                    reported.cancelAtPeriodEnd() || unwanted,
                    cancelledAt,
                    reported.version(),
                    Stored.revisionOf(known));
            if (unwanted && next.isOpen()) {
                next.end(change);
            } else {
                change.put(next);
            }
            if (next.isOpen() && !unwanted && !account.hasPlaceIn(next.organizationId())) {
                GymPerson.note(next.organizationId(), account.user().id(), change);
            }
            if ((unwanted || !next.isOpen())
                    && account.user().isLive()
                    && account.user().isLeftToGyms()) {
                change.enqueue(Abandonment.task(account.user().id(), change.now()));
            }
            store.commit(change);
            return true;
        });
    }

    /** One that arrives under an earlier id belongs to that id's place, and goes along if the place is detached. */
    private static void noteArrival(Account named, Account holder, Subscription reported, Change change) {
        String gym = reported.organizationId();
        String holderId = holder.user().id();
        // The read may have seen the subscription gone, and not yet where to.
        change.restOn(MovedPlace.of(holder, gym, holderId, Set.of()));
        if (!named.user().id().equals(holderId)) {
            change.put(named.user()).put(MovedPlace.of(named, gym, holderId, Set.of(reported.id())));
        }
    }

    private static Subscription parse(Json detail) {
        FieldErrors errors = new FieldErrors();
        String userId = errors.check("userId", () -> Text.id(detail.get("userId")));
        String id = errors.check("subscriptionId", () -> Text.id(detail.get("subscriptionId")));
        String organizationId = errors.check("organizationId", () -> Text.id(detail.get("organizationId")));
        String status = detail.text("status", "");
        if (!STATUSES.contains(status)) {
            errors.add("status", Flaw.INVALID_CHOICE);
        }
        Object version = detail.get("version");
        if (!(version instanceof Integer || version instanceof Long) || detail.number("version", 0) < 1) {
            errors.add("version", Flaw.INVALID_TYPE);
        }
        Object atPeriodEnd = detail.get("cancelAtPeriodEnd");
        if (atPeriodEnd != null && !(atPeriodEnd instanceof Boolean)) {
            errors.add("cancelAtPeriodEnd", Flaw.INVALID_TYPE);
        }
        errors.throwIfAny();
        return new Subscription(
                requireNonNull(userId),
                requireNonNull(id),
                requireNonNull(organizationId),
                status,
                detail.isTrue("cancelAtPeriodEnd"),
                null,
                detail.number("version", 0),
                Stored.NEW);
    }
}
