package usersauth.tools.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Stored;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.membership.CountedMember;
import usersauth.membership.MemberCounts;
import usersauth.membership.Membership;
import usersauth.support.Codes;

/** The rule that each part of a gym's counts equals the members who are counted in it. */
final class GymCounts {
    static final String PARTITION = "COUNTS#";

    private static final List<String> ATTRIBUTES = MemberCounts.STATUSES.stream()
            .map(status -> Codes.of(status) + "_count")
            .toList();

    /** By the part's key: what it holds, less who is counted in it. */
    private final Map<Key, long[]> surplus = new HashMap<>();

    private final Map<Key, List<String>> members = new HashMap<>();

    static boolean isReadable(Item part) {
        return part.key().pk().startsWith(PARTITION)
                && ATTRIBUTES.stream()
                        .allMatch(name -> part.attributes().containsKey(name)
                                && part.attributes().get(name).n() != null);
    }

    /** Takes any readable item. */
    void note(Item item) {
        if (Items.typeOf(item).equals("member_counts")) {
            long[] counts = surplusOf(item.key());
            Arrays.setAll(counts, at -> counts[at] + Items.number(item, ATTRIBUTES.get(at)));
        } else if (Derived.of(item) == Derived.COUNTED_MEMBER
                && Items.stored(item) instanceof CountedMember counted
                && MemberCounts.STATUSES.contains(counted.status())) {
            Key part = partOf(counted.organizationId(), counted.userId());
            surplusOf(part)[MemberCounts.STATUSES.indexOf(counted.status())]--;
            members.computeIfAbsent(part, key -> new ArrayList<>()).add(counted.userId());
        }
    }

    List<Key> suspects() {
        return surplus.keySet().stream()
                .filter(part -> LongStream.of(surplusOf(part)).anyMatch(count -> count != 0))
                .toList();
    }

    /** Whoever was counted after the scan passed is in the gym's list by now, which is written first or with the count. */
    Map<Key, Look> look(Table table, List<Key> parts) {
        Map<Key, Look> looks = new HashMap<>();
        parts.stream().collect(Collectors.groupingBy(Key::pk)).forEach((pk, ofGym) -> {
            String gym = pk.substring(PARTITION.length());
            Map<Key, Item> stored = table.getAll(ofGym);
            Map<Key, List<String>> listed = table.range(Key.MEMBERS + gym, "L#", "L$", Integer.MAX_VALUE).stream()
                    .flatMap(entry -> Stream.ofNullable(entry.optionalText("user_id")))
                    .collect(Collectors.groupingBy(id -> partOf(gym, id)));
            for (Key part : ofGym) {
                List<Key> keys = Stream.of(members, listed)
                        .flatMap(known -> known.getOrDefault(part, List.of()).stream())
                        .map(id -> ItemWriter.write(new CountedMember(id, gym, Membership.Status.ACTIVE, Stored.NEW))
                                .key())
                        .toList();
                looks.put(
                        part,
                        look(gym, part, stored.get(part), table.getAll(keys).values()));
            }
        });
        return looks;
    }

    private static Look look(String gym, Key part, @Nullable Item seen, Collection<Item> counted) {
        Item right = Item.at(part).with("item_type", "member_counts");
        boolean differs = false;
        for (String name : ATTRIBUTES) {
            long count = counted.stream()
                    .filter(item -> name.equals(item.optionalText("counted_as") + "_count"))
                    .count();
            right.with(name, count);
            differs |= count != (seen == null ? 0 : Items.number(seen, name));
        }
        Breach breach = new Breach(Breach.Kind.COUNT_DIFFERS, null, gym, "member_counts", part, null);
        return new Look(
                UserItems.fingerprintOf(Stream.concat(Stream.ofNullable(seen), counted.stream())),
                differs ? List.of(new Fault(breach, writes -> writes.put(right, seen))) : List.of());
    }

    private long[] surplusOf(Key part) {
        return surplus.computeIfAbsent(part, key -> new long[ATTRIBUTES.size()]);
    }

    private static Key partOf(String gym, String userId) {
        return Key.counts(gym, MemberCounts.partOf(userId));
    }
}
