package usersauth.tools.migration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import usersauth.account.Abandonment;
import usersauth.account.Account;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemReader;
import usersauth.lambda.Wiring;
import usersauth.membership.Listed;
import usersauth.membership.MemberIndex;

/**
 * Finds and mends what earlier formats know nothing of: the positions that a search now looks at, the deletion of somebody who
 * has no address and no membership left, and the contacts of a user whom it has erased.
 */
final class ListRepair {
    private final Map<String, User> users = new HashMap<>();
    private final Map<String, List<Stored>> memberships = new HashMap<>();
    private final Map<String, Map<String, Set<String>>> listed = new HashMap<>();
    private final Set<String> withContacts = new HashSet<>();
    private final Set<String> withWorker = new HashSet<>();

    void note(Item item) {
        switch (item.text("item_type")) {
            case "user" -> users.put(item.text("id"), (User) ItemReader.read(item));
            case "membership", "subscription" ->
                memberships
                        .computeIfAbsent(item.text("user_id"), id -> new ArrayList<>())
                        .add(ItemReader.read(item));
            case "listed" -> {
                Listed list = (Listed) ItemReader.read(item);
                listed.computeIfAbsent(list.userId(), id -> new HashMap<>())
                        .put(list.organizationId(), list.positions());
            }
            case "claimed_contact" -> withContacts.add(item.text("user_id"));
            case "task" -> {
                if (item.text("kind").matches("index_member|delete_abandoned")) {
                    withWorker.add(ItemReader.task(item).id("userId"));
                }
            }
            default -> {}
        }
    }

    boolean isDue() {
        return outOfStep().findAny().isPresent() || erasedInPart().findAny().isPresent();
    }

    void run(Wiring wiring) {
        outOfStep().forEach(userId -> {
            new Abandonment(wiring.store(), wiring.clock()).deleteIfDue(userId);
            wiring.staff().index().refresh(userId);
        });
        erasedInPart().forEach(wiring.erasure()::repair);
    }

    private Stream<String> outOfStep() {
        return users.values().stream()
                .filter(user -> !withWorker.contains(user.id()))
                .map(user -> new Account(user, memberships.getOrDefault(user.id(), List.of())))
                // A user of an earlier format is listed again when they are migrated.
                .filter(account -> Abandonment.isDue(account)
                        || (!account.user().awaitsMigration()
                                && !MemberIndex.positionsOf(account)
                                        .equals(listed.getOrDefault(
                                                account.user().id(), Map.of()))))
                .map(account -> account.user().id());
    }

    private Stream<String> erasedInPart() {
        return withContacts.stream()
                .flatMap(this::survivor)
                .filter(user -> user.lifetime().erasedAt() != null)
                .map(User::id)
                .distinct();
    }

    /** Empty for somebody who came while the table was being scanned. */
    private Stream<User> survivor(String userId) {
        return Stream.ofNullable(users.get(userId)).flatMap(user -> {
            String heirId = user.lifetime().mergedInto();
            return heirId == null ? Stream.of(user) : survivor(heirId);
        });
    }
}
