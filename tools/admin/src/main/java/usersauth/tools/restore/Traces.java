package usersauth.tools.restore;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Departure;
import usersauth.account.Identity;
import usersauth.account.Lifetime;
import usersauth.account.Login;
import usersauth.account.MergedRecord;
import usersauth.account.MovedPlace;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.membership.Listed;
import usersauth.membership.MemberIndex;
import usersauth.membership.Membership;
import usersauth.outbox.Task;
import usersauth.tools.check.Items;
import usersauth.tools.check.Logins;
import usersauth.tools.check.UserItems;

/**
 * What the live table still shows of a user's history since the copy, where their revision cannot.
 */
final class Traces {
    private final LiveTable live;
    private final Table copy;
    private final UserItems items;
    private final String userId;
    private final Instant now;
    private @Nullable LaterTrail trail;

    Traces(LiveTable live, Table copy, UserItems items, Instant now) {
        this.now = now;
        this.live = live;
        this.copy = copy;
        this.items = items;
        this.userId = items.userId();
    }

    boolean areAllGone() {
        return items.own().isEmpty() && items.naming().isEmpty();
    }

    /** How the user ended, if anything says that they did. The second argument has the items at their login's keys. */
    @Nullable
    Lifetime ending(User saved, Map<Key, Item> logins) {
        Lifetime was = saved.lifetime();
        Instant deletedAt = was.deletedAt();
        for (Item item :
                Stream.concat(items.naming().stream(), logins.values().stream()).toList()) {
            Stored stored = Items.stored(item);
            if (stored instanceof MergedRecord merge && merge.mergedUserId().equals(userId)) {
                return new Lifetime(was.createdAt(), now, null, was.erasedAt(), merge.userId());
            } else if (stored instanceof Identity pointer && pointer.deletedAt() != null) {
                deletedAt = pointer.deletedAt();
            }
        }
        if (deletedAt == null
                && (live.owed.has(userId, Task.Kind.FINISH_DELETION, Task.Kind.ERASE)
                        || trail().has(null, AuditEntry.Action.USER_DELETED, AuditEntry.Action.USER_ERASED))) {
            deletedAt = now;
        }
        return deletedAt == null ? null : new Lifetime(was.createdAt(), now, deletedAt, was.erasedAt(), null);
    }

    /** Whether they have signed up, gained or lost an address, or somebody else has what was theirs. */
    boolean loginChanged(User saved, Map<Key, Item> logins) {
        List<Key> expected = Logins.itemsOf(saved).stream().map(Item::key).toList();
        Login login = saved.login();
        boolean hasMain = login.email() != null && logins.containsKey(Key.emailClaim(login.email()));
        return logins.values().stream()
                        .map(item -> item.optionalText("user_id"))
                        .anyMatch(holder -> holder != null && !holder.equals(userId))
                || items.naming().stream()
                        .anyMatch(item -> Items.typeOf(item).matches("identity|(second_)?email_claim")
                                && !expected.contains(item.key()))
                || (hasMain
                        && !login.otherEmails().stream()
                                .map(Key::secondEmailClaim)
                                .allMatch(logins::containsKey));
    }

    /** For somebody whom no pointer or claim shows to be live. A departure that the copy has too was another person's. */
    boolean mayHaveDeparted(Account saved) {
        Set<Key> departures = live.table
                .getAll(Departure.of(saved)
                        .map(departure -> ItemWriter.write(departure).key())
                        .toList())
                .keySet();
        return live.owed.has(userId, Task.Kind.FINISH_MERGE)
                || (!departures.isEmpty()
                        && (areAllGone() || copy.getAll(departures).size() < departures.size()))
                || items.own().stream()
                        .anyMatch(item -> Items.stored(item) instanceof Membership place
                                && !place.isOpen()
                                && !live.isClosed(place.organizationId()));
    }

    /** Whether the gym's list, which follows every change of role and status, still has the place as it was saved. */
    boolean confirm(User user, Membership saved) {
        Set<String> positions =
                MemberIndex.positionsOf(new Account(user, List.of(saved))).get(saved.organizationId());
        return !live.owed.listsLag(userId)
                && items.naming().stream()
                        .anyMatch(item -> Items.stored(item) instanceof Listed listed
                                && listed.organizationId().equals(saved.organizationId())
                                && listed.positions().equals(positions));
    }

    boolean placeChanged(String gym) {
        return trail().has(
                        gym,
                        AuditEntry.Action.MEMBERSHIP_CHANGED,
                        AuditEntry.Action.MEMBERSHIP_MOVED,
                        AuditEntry.Action.MEMBER_DETACHED,
                        AuditEntry.Action.MEMBER_INVITED,
                        AuditEntry.Action.USER_UPDATED);
    }

    /**
     * Whether a link or a detach has taken this from the user. A copy may hold half of that very change, and both its
     * ends may be lost, so the copy's own note of a move counts too.
     */
    boolean wentElsewhere(Item saved) {
        String gym = saved.optionalText("organization_id");
        // A booking names no gym, and two people may have the same one.
        if (gym == null || !LiveTable.canMove(saved)) {
            return false;
        } else if (live.hasUnderAnyUser(saved)) {
            return true;
        }
        Key note = ItemWriter.write(new MovedPlace(userId, gym, userId, Map.of(), Stored.NEW))
                .key();
        Item found = items.own().stream()
                .filter(item -> item.key().equals(note))
                .findFirst()
                .orElseGet(() -> copy.getAll(List.of(note)).get(note));
        if (!(Items.stored(found) instanceof MovedPlace moved)) {
            return false;
        }
        Key there = Key.user(moved.toUserId(), saved.key().sk());
        Item twin = copy.getAll(List.of(there)).get(there);
        return twin != null && Objects.equals(twin.optionalText("id"), saved.optionalText("id"));
    }

    LaterTrail trail() {
        if (trail == null) {
            trail = new LaterTrail(live.table, copy, userId, now);
        }
        return trail;
    }
}
