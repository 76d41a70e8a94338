package usersauth.tools.explorer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.dynamo.Item;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.tools.check.Items;
import usersauth.tools.check.UserItems;
import usersauth.tools.memory.MemoryTable;

/** One reading of the whole table, straight from memory. */
final class Contents {
    final List<Item> items;
    final Map<String, Account> accounts = new LinkedHashMap<>();

    Contents(MemoryTable table) {
        items = table.items();
        Map<String, List<Item>> partitions = new LinkedHashMap<>();
        for (Item item : items) {
            String owner = Items.ownerOf(item.key());
            if (owner != null) {
                partitions.computeIfAbsent(owner, id -> new ArrayList<>()).add(item);
            }
        }
        partitions.forEach((id, own) -> accounts.compute(id, (key, none) -> UserItems.accountIn(own)));
    }

    static boolean isTakenUp(Membership place) {
        return place.record() != null && place.record().takeUp() != null;
    }

    /** The account that an id has become by merges. */
    Account survivor(String userId) {
        Account account = accounts.get(userId);
        String heirId = account.user().lifetime().mergedInto();
        return heirId == null ? account : survivor(heirId);
    }

    /** The account that an item is part of, or names; null for one that is nobody's. */
    Account holderOf(Item item) {
        String owner = Items.ownerOf(item.key());
        String userId = owner != null ? owner : item.optionalText("user_id");
        return userId == null ? null : survivor(userId);
    }

    /** All but those under merged ids. */
    Stream<Member> members() {
        return accounts.values().stream()
                .filter(account -> account.user().lifetime().mergedInto() == null)
                .flatMap(account ->
                        account.all(Membership.class).stream().map(place -> new Member(account.user(), place)));
    }
}
