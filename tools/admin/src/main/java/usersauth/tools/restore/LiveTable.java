package usersauth.tools.restore;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemReader;
import usersauth.dynamo.Table;
import usersauth.internal.ItemType;
import usersauth.membership.ImportEntry;
import usersauth.membership.Membership;
import usersauth.membership.Organization;
import usersauth.support.Digests;
import usersauth.tools.check.Census;
import usersauth.tools.check.FamilyRules;
import usersauth.tools.check.Items;
import usersauth.tools.check.Owed;

/** What one scan of the live table shows that no read by key could. It keeps eight bytes for each item. */
final class LiveTable {
    final Table table;
    final Census census;
    final Owed owed;

    private final LongStream.Builder noted = LongStream.builder();
    private final long[] hashes;
    private final Set<String> closedGyms = new HashSet<>();
    private final Set<String> readmitted = new HashSet<>();
    private final Set<Membership> endedPlaces = new HashSet<>();
    private final Map<String, Set<String>> namedAsRelative = new HashMap<>();
    private boolean hasUsers;

    LiveTable(Table table, Instant now, Consumer<String> progress) {
        this.table = table;
        census = Census.of(table, now, progress, this::note);
        owed = Owed.read(table);
        hashes = noted.build().toArray();
        Arrays.sort(hashes);
    }

    boolean hasUsers() {
        return hasUsers;
    }

    boolean hasExactly(Item item) {
        return has(Items.contentOf(item).toString());
    }

    /** The users who have this one as their guardian or their child. */
    Set<String> relativesNaming(String userId) {
        return namedAsRelative.getOrDefault(userId, Set.of());
    }

    /** Whether it is of a type that keeps its id when it goes to another user. */
    static boolean canMove(Item item) {
        ItemType type = ItemType.named(Items.typeOf(item));
        return type != null && (type.merge == ItemType.Merge.MOVES || type.merge == ItemType.Merge.FOLLOWS);
    }

    /** With what an item is restored. Of a user's partition, that includes what is unreadable or of a later release. */
    static ItemType.Restore scopeOf(Item item) {
        ItemType type = ItemType.named(Items.typeOf(item));
        if (Items.ownerOf(item.key()) != null) {
            return ItemType.Restore.WITH_USER;
        } else if (type == ItemType.IDENTITY && item.optionalText("deleted_at") != null) {
            // A tombstone may have no user.
            return ItemType.Restore.ALONE;
        }
        return type == null ? ItemType.Restore.NEVER : type.restore;
    }

    boolean hasUnderAnyUser(Item item) {
        return has(nameOf(item));
    }

    /** Also if its settings are lost: only a closing ends the membership of somebody who lives on. */
    boolean isClosed(String gym) {
        return closedGyms.contains(gym);
    }

    boolean wasReadmitted(String departureDigest) {
        return readmitted.contains(departureDigest);
    }

    private boolean has(String text) {
        return Arrays.binarySearch(hashes, hash(text)) >= 0;
    }

    private void note(Item item) {
        if (scopeOf(item) != ItemType.Restore.NEVER) {
            noted.add(hash(Items.contentOf(item).toString()));
        }
        Stored stored = Items.stored(item);
        if (canMove(item)) {
            noted.add(hash(nameOf(item)));
        }
        if (stored instanceof Membership place && !place.isOpen()) {
            endedPlaces.add(place);
        } else if (stored instanceof User user) {
            // A scan gives a user's memberships just before the user.
            endedPlaces.stream()
                    .filter(place -> user.isLive() && place.userId().equals(user.id()))
                    .forEach(place -> closedGyms.add(place.organizationId()));
            endedPlaces.clear();
            hasUsers = true;
            FamilyRules.relativesOf(user)
                    .forEach(id -> namedAsRelative
                            .computeIfAbsent(id, key -> new HashSet<>())
                            .add(user.id()));
        } else if (stored instanceof Organization gym && gym.closedAt() != null) {
            closedGyms.add(gym.organizationId());
        } else if (stored instanceof ImportEntry entry && entry.origin().readmitted()) {
            readmitted.add(entry.departure().digest());
        } else if (item.optionalText("kind") != null && item.text("kind").matches("close_gym|erase_gym_record")) {
            closedGyms.add(ItemReader.task(item).id("organizationId"));
        }
    }

    private static String nameOf(Item item) {
        return Items.typeOf(item) + " " + item.optionalText("id");
    }

    private static long hash(String text) {
        return Long.parseUnsignedLong(Digests.sha256(text), 0, 16, 16);
    }
}
