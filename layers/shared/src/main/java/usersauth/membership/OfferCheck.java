package usersauth.membership;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.audit.AuditEntry;
import usersauth.audit.AuditRecord;
import usersauth.outbox.Event;
import usersauth.support.Actor;
import usersauth.support.Codes;
import usersauth.support.Conflict;

/**
 * Decides, for one change, whether roles that staff offered may still be given. The change then rests on what was read
 * of each giver, so it fails if a demotion lands first.
 */
public final class OfferCheck {
    /** @deprecated Use {@link Change#tryTo}. */
    @Deprecated
    public static final int MAX_ACTIONS = 2;

    private final AccountStore store;
    final Change change;

    /** A transaction may touch an item once, so each giver is read once and rested on once. */
    private final Map<String, Account> givers = new HashMap<>();

    private final Map<String, LastOwnership> lastOwnerships = new HashMap<>();
    private final Map<String, Boolean> closed = new HashMap<>();

    public OfferCheck(AccountStore store, Change change) {
        this.store = store;
        this.change = change;
    }

    /** For a question that no change rests on. */
    public static boolean hasLapsed(Membership offered, AccountStore store) {
        return !new OfferCheck(store, new Change(Instant.EPOCH)).stands(offered);
    }

    /** Who made an offer whose item does not say, by the audit trail. */
    public static String giverInTrail(Membership offered, AccountStore store) {
        return store.trailOf(offered.userId()).stream()
                .filter(record -> makes(offered, record))
                .findFirst()
                .map(record -> record.actor().type() == Actor.Type.USER
                        ? record.actor().id()
                        : Membership.BY_OPERATOR)
                .orElse(Membership.BY_UNKNOWN);
    }

    /** No offer of a closed gym stands. Otherwise it is true for any membership that is not an offer by staff. */
    public boolean stands(Membership offered) {
        if (offered.status() == Membership.Status.PENDING_INVITATION && isClosed(offered)) {
            return false;
        } else if (!offered.mayLapse()) {
            return true;
        }
        String giverId = offered.offeredBy() != null ? offered.offeredBy() : giverInTrail(offered, store);
        if (!offered.givenBy(giverId).mayLapse()) {
            return true;
        }
        return rightOf(giverId, offered).isPresent()
                || (offered.role() == Membership.Role.OWNER
                        && !giver(giverId).user().isLive()
                        && wasLastOwner(giverId, offered.organizationId()));
    }

    /** For a suspended membership, whose role may be an offer that was never accepted. */
    public boolean standsOnceLifted(Membership suspended) {
        return suspended.offeredBy() == null
                || stands(Transition.reopened(suspended, suspended.role()).givenBy(suspended.offeredBy()));
    }

    /** The membership by which this user may grant the offered role now, if they may. */
    public Optional<Membership> rightOf(String userId, Membership offered) {
        Account giver = giver(userId);
        Optional<Membership> place = giver.membershipOf(offered.organizationId())
                .filter(own -> giver.user().isLive());
        if (place.isPresent() && !place.get().isOpen()) {
            // Half of a deletion, which may be the last owner's.
            throw new Conflict();
        }
        Optional<Membership> right = place.filter(
                own -> own.status() == Membership.Status.ACTIVE && own.role().mayGrant(offered.role()));
        right.ifPresent(own -> {
            change.restOn(own).restOn(giver.user());
        });
        return right;
    }

    /** The role that accepting gives: the offered one; or after a lapse a member's, or none. */
    public Optional<Membership.Role> roleToGive(Membership offered) {
        return stands(offered)
                ? Optional.of(offered.role())
                : Optional.of(Membership.Role.MEMBER).filter(role -> !isClosed(offered) && waitsAsMember(offered));
    }

    /** Takes back an offer that has lapsed, and returns whether it had. The change must then also write the user. */
    public boolean cancelIfLapsed(Membership offered) {
        boolean lapsed = !stands(offered);
        if (lapsed) {
            lapse(offered);
        }
        return lapsed;
    }

    void lapse(Membership offered) {
        // Whoever happened to find it out did not do it.
        new Actor(Actor.Type.SERVICE, "users-auth", null).during(() -> {
            if (isClosed(offered)) {
                offered.withdraw(change, Event.Reason.GYM_CLOSED);
            } else if (waitsAsMember(offered)) {
                offered.become(Membership.Role.MEMBER, offered.status(), Event.Reason.STAFF, change);
            } else {
                offered.withdraw(change, Event.Reason.STAFF);
            }
        });
    }

    /** The gym had imported or added the person, so their place does not hang on the offer. */
    private boolean waitsAsMember(Membership offered) {
        return !offered.file().history().reopenedForRole()
                && (offered.record() != null
                        || (offered.offer().kind() == Offer.Kind.VOUCHED
                                && store.get(offered.userId(), Account.Scope.SUMMARY)
                                        .user()
                                        .awaitsMigration()));
    }

    /** A deletion can be visible a moment before the item that it writes, so the change rests on that item's absence too. */
    private boolean wasLastOwner(String giverId, String organizationId) {
        LastOwnership owned = lastOwnerships.computeIfAbsent(
                giverId, id -> store.lastOwnership(id).orElse(new LastOwnership(id, Set.of(), Stored.NEW)));
        change.restOn(owned);
        return owned.organizationIds().contains(organizationId);
    }

    private boolean isClosed(Membership offered) {
        return closed.computeIfAbsent(offered.organizationId(), store::isClosed);
    }

    private Account giver(String userId) {
        return givers.computeIfAbsent(userId, id -> store.get(id, Account.Scope.SUMMARY));
    }

    /** An operator's batch sends a waiting offer again and names no role, so it does not make that offer the operator's. */
    private static boolean makes(Membership offered, AuditRecord record) {
        AuditEntry entry = record.entry();
        return offered.organizationId().equals(entry.organizationId())
                && !entry.fields().contains(JoinLink.AUDIT_FIELD)
                && (Codes.of(offered.role()).equals(entry.transition().get("newRole"))
                        || Codes.of(Membership.Status.PENDING_INVITATION)
                                .equals(entry.transition().get("newStatus"))
                        || (entry.action() == AuditEntry.Action.MEMBER_INVITED
                                && record.actor().type() == Actor.Type.USER));
    }
}
