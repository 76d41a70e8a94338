package usersauth.tools.check;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import usersauth.account.MergedRecord;
import usersauth.account.Stored;
import usersauth.dynamo.AuditItems;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemReader;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Key;
import usersauth.membership.Owners;
import usersauth.outbox.Task;
import usersauth.support.Codes;

/** Questions about an item that may be damaged. None of them throws. */
public final class Items {
    private Items() {}

    /** Empty if it has none. */
    public static String typeOf(Item item) {
        return requireNonNullElse(item.optionalText("item_type"), "");
    }

    /** Null for an item that is unreadable, or that is no {@link Stored}. */
    public static @Nullable Stored stored(@Nullable Item item) {
        try {
            return item == null ? null : ItemReader.readIfKnown(item);
        } catch (RuntimeException unreadable) {
            return null;
        }
    }

    /** Zero if it is absent or not a whole number. */
    public static long number(Item item, String name) {
        AttributeValue value = item.attributes().get(name);
        return value == null || value.n() == null || !value.n().matches("-?\\d{1,18}") ? 0 : Long.parseLong(value.n());
    }

    /** Whether the service can read it and write it back. A type, action or kind that this release lacks passes. */
    public static boolean isReadable(Item item) {
        try {
            return switch (item.text("item_type")) {
                case "email_claim", "second_email_claim", "member_hint" -> item.optionalText("user_id") != null;
                case "member_counts" -> GymCounts.isReadable(item);
                case "audit" -> !AuditItems.isKnown(item) || AuditItems.read(item) != null;
                case "task", "later_task" ->
                    !Codes.has(Task.Kind.class, item.text("kind")) || ItemReader.task(item) != null;
                default -> {
                    Stored stored = ItemReader.readIfKnown(item);
                    yield stored == null
                            || (number(item, "revision") > Stored.NEW
                                    && ItemWriter.write(stored).key().equals(item.key()));
                }
            };
        } catch (RuntimeException unreadable) {
            return false;
        }
    }

    /** The user in whose partition the key lies. */
    public static @Nullable String ownerOf(Key key) {
        return key.pk().startsWith(Key.USER) ? key.pk().substring(Key.USER.length()) : null;
    }

    /** The users who must exist because of a readable item outside their partitions. */
    static Set<String> usersNamedBy(Item item) {
        Stored stored = stored(item);
        if (stored instanceof Owners roster) {
            return roster.userIds();
        } else if (stored instanceof MergedRecord merged) {
            return Set.copyOf(List.of(merged.userId(), merged.mergedUserId()));
        }
        String userId = item.optionalText("user_id");
        return userId != null && (stored != null || Derived.of(item) != null) ? Set.of(userId) : Set.of();
    }

    /** Equal for equal items, in whatever order DynamoDB sends a set's members. */
    public static Object contentOf(AttributeValue value) {
        if (value.hasM()) {
            Map<String, Object> members = new TreeMap<>();
            value.m().forEach((name, member) -> members.put(name, contentOf(member)));
            return members;
        }
        // The SDK's own toString is slow, and most values are text.
        return value.s() != null ? "S" + value.s() : value.hasSs() ? new TreeSet<>(value.ss()) : value;
    }

    public static Object contentOf(Item item) {
        return contentOf(AttributeValue.fromM(item.attributes()));
    }
}
