package usersauth.dynamo;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Change;
import usersauth.account.Format1Seen;
import usersauth.account.User;
import usersauth.internal.Step;
import usersauth.membership.CountedMember;
import usersauth.membership.InvitationCount;
import usersauth.membership.Listed;
import usersauth.membership.Member;
import usersauth.membership.MemberStore;
import usersauth.membership.Membership;
import usersauth.membership.Owners;

public final class DynamoMembers implements MemberStore {
    /** Sorts after any character. */
    private static final String HIGHEST = Character.toString(Character.MAX_CODE_POINT);

    private final Table table;

    /** A table never goes back, so once no user is of an earlier format it is not asked again. */
    private volatile long format = 1;

    public DynamoMembers(Table table) {
        this.table = table;
    }

    @Override
    public List<Listed> listingsOf(String userId) {
        return table.range(Key.LISTED + userId, DynamoStore.FIRST, DynamoStore.LAST, Integer.MAX_VALUE).stream()
                .map(item -> (Listed) ItemReader.read(item))
                .toList();
    }

    @Override
    public List<Hint> hints(String organizationId, String start, @Nullable String after, int limit) {
        // Positions end in an id of fixed length, so none lies between one and itself with a space added.
        String from = after != null && Key.compare(after, start) >= 0 ? after + " " : start;
        String to = start + HIGHEST;
        return Key.compare(from, to) > 0
                ? List.of()
                : table.range(Key.MEMBERS + organizationId, from, to, limit).stream()
                        .map(item -> new Hint(item.key().sk(), item.text("user_id")))
                        .toList();
    }

    @Override
    public Map<String, Member> members(String organizationId, Collection<String> userIds) {
        String membershipKey = Key.MEMBERSHIP + organizationId;
        Map<Key, Item> found = table.getAll(userIds.stream()
                .flatMap(id -> Stream.of(Key.user(id, Key.PROFILE), Key.user(id, membershipKey)))
                .toList());
        Map<String, Member> members = new HashMap<>();
        for (String id : userIds) {
            Item user = found.get(Key.user(id, Key.PROFILE));
            Item membership = found.get(Key.user(id, membershipKey));
            if (user != null && membership != null) {
                members.put(id, new Member((User) ItemReader.read(user), (Membership) ItemReader.read(membership)));
            }
        }
        members.values().removeIf(member -> !member.exists());
        return members;
    }

    @Override
    public Optional<InvitationCount> invitationCount(String organizationId) {
        return table.get(Key.invitationCount(organizationId)).map(item -> (InvitationCount) ItemReader.read(item));
    }

    @Override
    public boolean isMigrated() {
        return format() >= User.CURRENT_FORMAT;
    }

    @Override
    public long format() {
        if (format < User.CURRENT_FORMAT) {
            format = table.get(Key.FORMAT).map(item -> item.number("format")).orElse(1L);
        }
        return format;
    }

    @Override
    public List<CountedMember> countedAs(String userId) {
        return table.range(GymItems.COUNTED + userId, DynamoStore.FIRST, DynamoStore.LAST, Integer.MAX_VALUE).stream()
                .map(item -> (CountedMember) ItemReader.read(item))
                .toList();
    }

    @Override
    public Map<Membership.Status, Long> counts(String organizationId) {
        return GymItems.sum(
                table.range(GymItems.COUNTS + organizationId, DynamoStore.FIRST, DynamoStore.LAST, Integer.MAX_VALUE));
    }

    @Override
    public boolean mayLackMembers(String organizationId) {
        if (isMigrated()) {
            return false;
        }
        if (format > 1) {
            return true;
        }
        Key ownersKey = Key.owners(organizationId);
        Map<Key, Item> found = table.getAll(List.of(Key.FORMAT_1_SEEN, ownersKey));
        Item roster = found.get(ownersKey);
        List<Key> owners = roster == null
                ? List.of()
                : ((Owners) ItemReader.read(roster))
                        .userIds().stream().map(id -> Key.user(id, Key.PROFILE)).toList();
        return found.containsKey(Key.FORMAT_1_SEEN)
                || table.getAll(owners).values().stream()
                        .anyMatch(item -> ((User) ItemReader.read(item)).awaitsMigration());
    }

    @Override
    public void noteFormatOf(User user) {
        if (user.awaitsMigration() && !isMigrated() && format == 1) {
            Step.once(() -> {
                if (table.get(Key.FORMAT_1_SEEN).isEmpty()) {
                    table.transact(List.of(new Change.Overwrite(new Format1Seen())));
                }
            });
        }
    }
}
