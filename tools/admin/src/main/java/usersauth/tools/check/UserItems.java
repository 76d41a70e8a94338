package usersauth.tools.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.dynamo.DynamoStore;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.support.Digests;

/**
 * All that the table has now about one user, by consistent reads.
 *
 * @param own their partition
 * @param account what of it is readable; null without a readable profile
 * @param around the items that named them in the scan, those at the keys that their own items imply, and the profiles of
 *     their relatives, their heir and others who claim their addresses; and their gyms' settings
 */
public record UserItems(
        String userId, List<Item> own, @Nullable Account account, Map<Key, Item> around) {
    public static UserItems read(Table table, Census census, String userId) {
        List<Item> own = table.range(Key.USER + userId, DynamoStore.FIRST, DynamoStore.LAST, Integer.MAX_VALUE);
        Account account = accountIn(own.stream().filter(Items::isReadable).toList());
        List<Key> keys = new ArrayList<>(census.keysNaming(userId));
        if (account != null) {
            Implied.by(account).forEach(implied -> keys.add(implied.item().key()));
            keys.addAll(Logins.claimKeysOf(account.user()));
            LifeCycleRules.groundsOf(account).forEach(keys::add);
            FamilyRules.relativesOf(account.user()).forEach(id -> keys.add(Key.user(id, Key.PROFILE)));
        }
        Map<Key, Item> around = new HashMap<>(table.getAll(keys));
        around.putAll(table.getAll(around.values().stream()
                .filter(item -> item.key().pk().startsWith(Key.EMAIL))
                .flatMap(claim -> Stream.ofNullable(claim.optionalText("user_id")))
                .filter(id -> !id.equals(userId))
                .map(id -> Key.user(id, Key.PROFILE))
                .toList()));
        return new UserItems(userId, own, account, around);
    }

    public Key profileKey() {
        return Key.user(userId, Key.PROFILE);
    }

    public @Nullable Item profile() {
        return own.stream()
                .filter(item -> item.key().equals(profileKey()))
                .findFirst()
                .orElse(null);
    }

    /** The readable items outside their partition that name them. */
    public List<Item> naming() {
        return around.values().stream()
                .filter(item ->
                        Items.isReadable(item) && Items.usersNamedBy(item).contains(userId))
                .toList();
    }

    /** Two reads with the same one saw the same items. */
    String fingerprint() {
        return fingerprintOf(Stream.concat(own.stream(), around.values().stream()));
    }

    static String fingerprintOf(Stream<Item> items) {
        return Digests.sha256(
                items.map(item -> Items.contentOf(item).toString()).sorted().collect(Collectors.joining()));
    }

    public static @Nullable Account accountIn(List<Item> readable) {
        User user = null;
        List<Stored> others = new ArrayList<>();
        for (Item item : readable) {
            Stored stored = Items.stored(item);
            if (stored instanceof User root) {
                user = root;
            } else if (stored != null) {
                others.add(stored);
            }
        }
        return user == null ? null : new Account(user, others);
    }
}
