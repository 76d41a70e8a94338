package usersauth.subscription;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.Set;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.audit.AuditEntry;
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
            Account account = store.find(reported.userId(), Account.Scope.HOLDINGS)
                    .map(found -> store.survivor(found, Account.Scope.HOLDINGS))
                    .map(found -> holder(found, reported))
                    .orElseThrow(() -> Failure.of(Problem.USER_NOT_FOUND));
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
            boolean deleted = !account.user().isLive();
            Instant cancelledAt = deleted || reported.status().equals(Subscription.CANCELLED)
                    ? known.map(Subscription::cancelledAt).orElse(change.now())
                    : null;
            Subscription next = new Subscription(
                    account.user().id(),
                    reported.id(),
                    reported.organizationId(),
                    reported.status(),
                    reported.cancelAtPeriodEnd() || deleted,
                    cancelledAt,
                    reported.version(),
                    Stored.revisionOf(known));
            if (deleted && next.isOpen()) {
                next.end(change);
            } else {
                change.put(next);
            }
            store.commit(change);
            return true;
        });
    }

    /** A join link may have moved the gym's subscriptions off a record that lives on, under which billing still files them. */
    private Account holder(Account named, Subscription reported) {
        if (holds(named, reported)) {
            return named;
        }
        // Whoever has the record's address may have signed up since, and have a place and subscriptions of their own.
        boolean vacated = !named.user().login().isLinked()
                && named.membershipOf(reported.organizationId()).isEmpty();
        return store.joinedInPlaceOf(reported.userId(), reported.organizationId())
                .map(id -> store.get(id, Account.Scope.HOLDINGS))
                .filter(joiner -> vacated || holds(joiner, reported))
                .orElse(named);
    }

    private static boolean holds(Account account, Subscription reported) {
        return account.all(Subscription.class).stream()
                .anyMatch(each -> each.id().equals(reported.id()));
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
