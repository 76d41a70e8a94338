package usersauth.tools.restore;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Departure;
import usersauth.account.Identity;
import usersauth.account.Lifetime;
import usersauth.account.Login;
import usersauth.account.MergedRecord;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.dynamo.DynamoStore;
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
 * What the live table still shows of a user's history since the copy, where their revision cannot. The audit trail
 * expires, so it only ever speaks against a restore.
 */
final class Traces {
    private final LiveTable live;
    private final Table copy;
    private final UserItems items;
    private final String userId;
    private @Nullable List<Item> laterEntries;

    Traces(LiveTable live, Table copy, UserItems items) {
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
    Lifetime ending(User saved, Map<Key, Item> logins, Instant now) {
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
                        || trailSays("user_deleted|user_erased", null))) {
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
        return trailSays("membership_changed|membership_moved|member_detached|member_invited", gym);
    }

    private boolean trailSays(String actions, @Nullable String gym) {
        if (laterEntries == null) {
            Set<Key> earlier = trailIn(copy).stream().map(Item::key).collect(Collectors.toSet());
            laterEntries = trailIn(live.table).stream()
                    .filter(entry -> !earlier.contains(entry.key()) && entry.optionalText("action") != null)
                    .toList();
        }
        return laterEntries.stream()
                .anyMatch(entry -> entry.text("action").matches(actions)
                        && (gym == null || gym.equals(entry.optionalText("organization_id"))));
    }

    private List<Item> trailIn(Table table) {
        return table.range(Key.USER_AUDIT + userId, "0", DynamoStore.LAST, Integer.MAX_VALUE);
    }
}
