package usersauth.tools.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Email;
import usersauth.account.Stored;
import usersauth.account.TableFormat;
import usersauth.account.User;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.membership.Organization;
import usersauth.support.Digests;
import usersauth.tools.operator.Scans;

/**
 * One scan, boiled down to what fits in memory: for each user, hashes of the derived items that they should have and do
 * have, and the keys of the items that name them. A scan is no snapshot, so it only says whom to look at again.
 */
public final class Census {
    private static final int PROGRESS_EVERY = 100_000;

    /** The two lowest bits of a hash. */
    private static final long LAGS = 1;

    private static final long OPTIONAL = 2;

    /** Never part of UTF-8. */
    private static final byte SEPARATOR = (byte) 0xff;

    private static final class Tally {
        long[] implied = {};
        long[] stored = {};
        byte[] keys = {};
        Ending ending = Ending.NOTHING;
        List<GymTies> ties = List.of();
        /** Of a merged record that is not erased. */
        @Nullable
        String heirId;

        boolean erased;
        boolean hasFiledValues;
        boolean hasProfile;
        boolean doubtful;
    }

    final Owed owed = new Owed();
    final GymCounts counts = new GymCounts();
    final GymList gyms = new GymList();
    final GymTexts texts = new GymTexts();

    /** Outside users' partitions. */
    final List<Key> unreadable = new ArrayList<>();

    private final Map<String, Tally> users = new HashMap<>();
    private final Map<Email, Tally> holders = new HashMap<>();

    /** The pairs of ids whose guardianship has been met on one side only. */
    private final Set<List<String>> oneSided = new HashSet<>();

    private final List<Item> partition = new ArrayList<>();
    private final Set<String> closedGyms = new HashSet<>();
    private final Instant now;
    private long items;
    long format = 1;

    private Census(Instant now) {
        this.now = now;
    }

    /** The second consumer gets each readable item. */
    public static Census of(Table table, Instant now, Consumer<String> progress, Consumer<Item> reader) {
        Census census = new Census(now);
        Scans.of(table, null).forEach(item -> {
            census.note(item, reader);
            if (++census.items % PROGRESS_EVERY == 0) {
                progress.accept("Read " + census.items + " items of " + table.name() + ".");
            }
        });
        census.closePartition();
        census.holders.clear();
        census.oneSided.forEach(pair -> pair.forEach(id -> census.tallyOf(id).doubtful = true));
        return census;
    }

    /** Whether any item is this user's, or names them. */
    public boolean knows(String userId) {
        return users.containsKey(userId);
    }

    List<String> suspects() {
        return users.keySet().stream().filter(this::isSuspect).sorted().toList();
    }

    /** Of the items outside the user's partition that named them. */
    List<Key> keysNaming(String userId) {
        byte[] packed = users.getOrDefault(userId, new Tally()).keys;
        List<String> halves = new ArrayList<>();
        for (int from = 0, at = 0; at < packed.length; at++) {
            if (packed[at] == SEPARATOR) {
                halves.add(new String(packed, from, at - from, UTF_8));
                from = at + 1;
            }
        }
        return IntStream.range(0, halves.size() / 2)
                .mapToObj(pair -> new Key(halves.get(2 * pair), halves.get(2 * pair + 1)))
                .toList();
    }

    private void note(Item item, Consumer<Item> reader) {
        Key key = item.key();
        if (!partition.isEmpty() && !partition.get(0).key().pk().equals(key.pk())) {
            closePartition();
        }
        String ownerId = Items.ownerOf(key);
        if (!Items.isReadable(item)) {
            if (ownerId == null) {
                unreadable.add(key);
            } else {
                tallyOf(ownerId).doubtful = true;
            }
            return;
        }
        reader.accept(item);
        gyms.note(item);
        texts.note(item);
        if (ownerId != null) {
            partition.add(item);
            return;
        }
        owed.note(item);
        counts.note(item);
        Stored stored = Items.stored(item);
        if (stored instanceof Organization gym && gym.closedAt() != null) {
            closedGyms.add(gym.organizationId());
        } else if (stored instanceof TableFormat mark) {
            format = mark.format();
        }
        for (String userId : Items.usersNamedBy(item)) {
            Tally tally = tallyOf(userId);
            tally.keys = append(append(tally.keys, key.pk()), key.sk());
            tally.hasFiledValues |= LifeCycleRules.isErasedWithUser(item);
            Derived type = Derived.from(userId, item);
            if (type != null) {
                tally.stored = Arrays.copyOf(tally.stored, tally.stored.length + 1);
                tally.stored[tally.stored.length - 1] = hash(type, item);
            }
        }
    }

    /** A scan gives a partition's items one after another. If it ever did not, the user would get a second look. */
    private void closePartition() {
        if (partition.isEmpty()) {
            return;
        }
        Tally tally = tallyOf(requireNonNull(Items.ownerOf(partition.get(0).key())));
        Account account = UserItems.accountIn(partition);
        partition.clear();
        if (account == null) {
            tally.doubtful = true;
            return;
        }
        tally.hasProfile = true;
        noteFamily(account.user(), tally);
        tally.ending = Ending.of(account);
        tally.ties = GymTies.of(account);
        tally.erased = account.user().lifetime().erasedAt() != null;
        tally.heirId = tally.erased ? null : account.user().lifetime().mergedInto();
        tally.doubtful |= !LedgerRules.breachesOf(account, new Owed()).isEmpty();
        tally.doubtful |= LifeCycleRules.needsALook(account) || (tally.erased && LifeCycleRules.keepsValues(account));
        tally.implied = Implied.by(account).stream()
                .mapToLong(each -> hash(each.type(), each.item()) | (each.required() ? 0 : OPTIONAL))
                .toArray();
        if (account.user().isLive()) {
            for (Email address : account.user().login().addresses()) {
                Tally other = holders.put(address, tally);
                if (other != null) {
                    other.doubtful = true;
                    tally.doubtful = true;
                }
            }
        }
    }

    private void noteFamily(User user, Tally tally) {
        tally.doubtful |= !FamilyRules.keepsItsRules(user, now);
        tally.doubtful |=
                user.isLive() && user.isChild() && user.family().guardians().isEmpty();
        for (String id : FamilyRules.relativesOf(user)) {
            List<String> pair = Stream.of(id, user.id()).sorted().toList();
            if (!oneSided.remove(pair)) {
                oneSided.add(pair);
            }
            tallyOf(id).doubtful |= !user.isLive();
        }
    }

    private boolean isSuspect(String userId) {
        Tally tally = tallyOf(userId);
        long excused = owed.listsLag(userId) ? LAGS : 0;
        Set<Long> unexplained = LongStream.of(tally.stored)
                .filter(hash -> (hash & excused) == 0)
                .boxed()
                .collect(Collectors.toCollection(HashSet::new));
        boolean lacks = false;
        for (long hash : tally.implied) {
            lacks |= !unexplained.remove(hash & ~OPTIONAL) && (hash & (OPTIONAL | excused)) == 0;
        }
        return lacks
                || !unexplained.isEmpty()
                || tally.doubtful
                || !tally.hasProfile
                || tally.ending.isForgotten(userId, owed)
                || (tally.erased && tally.hasFiledValues)
                || (tally.heirId != null && users.getOrDefault(tally.heirId, tally).erased)
                || tally.ties.stream()
                        .anyMatch(ties -> ties.areMissed(
                                userId,
                                closedGyms.contains(ties.gym()),
                                () -> keysNaming(userId)
                                        .contains(ties.entry(userId).key()),
                                owed));
    }

    private Tally tallyOf(String userId) {
        return users.computeIfAbsent(userId, id -> new Tally());
    }

    private static long hash(Derived type, Item item) {
        String digest = Digests.sha256(type + "\n" + item.key() + "\n" + type.statement(item));
        return (Long.parseLong(digest, 0, 15, 16) << 2) | (type.lags() ? LAGS : 0);
    }

    private static byte[] append(byte[] packed, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        byte[] longer = Arrays.copyOf(packed, packed.length + bytes.length + 1);
        System.arraycopy(bytes, 0, longer, packed.length, bytes.length);
        longer[longer.length - 1] = SEPARATOR;
        return longer;
    }
}
