package usersauth.tools.check;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.membership.ListedGym;
import usersauth.membership.Membership;
import usersauth.membership.Organization;

/** The rule that every gym with settings or a membership is in the list of gyms. */
final class GymList {
    private final Set<String> gyms = new HashSet<>();
    private final Set<String> listed = new HashSet<>();
    private boolean awaitsMigration;

    /** Takes any readable item. */
    void note(Item item) {
        Stored stored = Items.stored(item);
        if (stored instanceof Membership || stored instanceof Organization) {
            gyms.add(item.text("organization_id"));
        } else if (stored instanceof ListedGym gym) {
            listed.add(gym.organizationId());
        } else if (stored instanceof User user) {
            awaitsMigration |= user.isLive() && user.awaitsMigration();
        }
    }

    /** None while it is for {@code migrate} to make the list. */
    List<String> suspects() {
        return gyms.stream()
                .filter(gym -> !awaitsMigration && !listed.contains(gym))
                .sorted()
                .toList();
    }

    static Map<String, Look> look(Table table, List<String> gyms) {
        Map<Key, Item> stored =
                table.getAll(gyms.stream().map(gym -> entryOf(gym).key()).toList());
        Map<String, Look> looks = new HashMap<>();
        for (String gym : gyms) {
            Item entry = entryOf(gym);
            Fault fault =
                    new Fault(Breach.at(Breach.Kind.LIST_DIFFERS, null, entry), writes -> writes.put(entry, null));
            looks.put(
                    gym,
                    stored.containsKey(entry.key()) ? new Look("listed", List.of()) : new Look("", List.of(fault)));
        }
        return looks;
    }

    private static Item entryOf(String gym) {
        return ItemWriter.write(new ListedGym(gym));
    }
}
