package usersauth.tools.restore;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import usersauth.audit.AuditEntry;
import usersauth.dynamo.AuditItems;
import usersauth.dynamo.DynamoStore;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.tools.check.Items;

/** One user's audit entries since the copy. The trail expires and can be lost, so it only ever speaks against a restore. */
final class LaterTrail {
    private final List<AuditEntry> entries;
    private final boolean whole;

    LaterTrail(Table live, Table copy, String userId, Instant now) {
        List<Item> saved = trailIn(copy, userId);
        List<Item> current = trailIn(live, userId);
        Set<Key> savedKeys = saved.stream().map(Item::key).collect(Collectors.toSet());
        entries = current.stream()
                .filter(item -> !savedKeys.contains(item.key()) && Items.isReadable(item) && AuditItems.isKnown(item))
                .map(item -> AuditItems.read(item).entry())
                .toList();
        List<Key> unexpired = saved.stream()
                .filter(item -> Items.number(item, "ttl") > now.getEpochSecond())
                .map(Item::key)
                .toList();
        whole = !unexpired.isEmpty()
                && current.stream().map(Item::key).collect(Collectors.toSet()).containsAll(unexpired);
    }

    /** Whether it still has what the copy has, so that its silence is not the damage's doing. */
    boolean isWhole() {
        return whole;
    }

    /** In that gym, if one is given. */
    boolean has(@Nullable String gym, AuditEntry.Action... anyOf) {
        return entries.stream()
                .anyMatch(entry ->
                        List.of(anyOf).contains(entry.action()) && (gym == null || gym.equals(entry.organizationId())));
    }

    /** The API's names of the profile's fields that have changed. */
    Set<String> changedFields() {
        Set<String> fields = new TreeSet<>();
        entries.stream()
                .filter(entry -> entry.action() == AuditEntry.Action.USER_UPDATED && entry.organizationId() == null)
                .forEach(entry -> fields.addAll(entry.fields()));
        fields.removeAll(Set.of("email", "otherEmails", "imageUrl"));
        return fields;
    }

    private static List<Item> trailIn(Table table, String userId) {
        return table.range(Key.USER_AUDIT + userId, "0", DynamoStore.LAST, Integer.MAX_VALUE);
    }
}
