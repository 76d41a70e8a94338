package usersauth.tools.migration;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import usersauth.account.Account;
import usersauth.dynamo.DynamoMembers;
import usersauth.dynamo.DynamoStore;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemReader;
import usersauth.dynamo.Table;
import usersauth.membership.CountedMember;
import usersauth.membership.MemberCounts;
import usersauth.membership.MemberIndex;
import usersauth.membership.MemberStore;
import usersauth.membership.Membership;
import usersauth.outbox.Task;
import usersauth.support.Codes;

/** Finds the users whom the gyms' counts have wrong: formats 1 and 2 change memberships and leave the counts alone. */
final class CountRepair {
    /** For each user, the gyms and statuses that the scan has met in a membership or in the counts, but not in both. */
    private final Map<String, Set<List<String>>> unmatched = new HashMap<>();

    private final Set<String> leftToWorker = new HashSet<>();

    /** Takes each item of the scan. */
    void note(Item item) {
        String type = item.text("item_type");
        if (type.equals("membership")
                && ItemReader.read(item) instanceof Membership membership
                && MemberCounts.STATUSES.contains(membership.status())) {
            match(membership.userId(), membership.organizationId(), membership.status());
        } else if (type.equals("counted_member") && ItemReader.read(item) instanceof CountedMember counted) {
            match(counted.userId(), counted.organizationId(), counted.status());
        } else if (type.equals("task") && item.text("kind").equals(Codes.of(Task.Kind.INDEX_MEMBER))) {
            leftToWorker.add(ItemReader.task(item).id("userId"));
        }
    }

    /** A scan is no snapshot, so a difference counts only if a second look at that user finds it too. */
    boolean isDue(Table table) {
        DynamoStore store = new DynamoStore(table);
        MemberStore members = new DynamoMembers(table);
        return unmatched.keySet().stream()
                .filter(id -> !leftToWorker.contains(id))
                .anyMatch(id -> !MemberCounts.areRightFor(store.get(id, Account.Scope.SUMMARY), members));
    }

    /** By the worker's own rule, so it may run beside the worker. */
    void run(MemberIndex index, Consumer<String> notes) {
        if (!unmatched.isEmpty()) {
            notes.accept("Counting " + unmatched.size() + " users in their gyms.");
            unmatched.keySet().forEach(index::refresh);
        }
    }

    private void match(String userId, String organizationId, Membership.Status status) {
        List<String> place = List.of(organizationId, status.name());
        Set<List<String>> places = unmatched.computeIfAbsent(userId, id -> new HashSet<>());
        if (!places.add(place) && places.remove(place) && places.isEmpty()) {
            unmatched.remove(userId);
        }
    }
}
