package usersauth.tools.check;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import usersauth.dynamo.DynamoStore;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemReader;
import usersauth.dynamo.Key;
import usersauth.dynamo.Table;
import usersauth.membership.Membership;
import usersauth.outbox.Outbox;
import usersauth.outbox.Task;
import usersauth.support.Codes;

/** The users for whom the worker has a task. Until it is done, what it will write cannot be missed. */
public final class Owed {
    private static final Set<Task.Kind> EXCUSING = EnumSet.of(
            Task.Kind.INDEX_MEMBER,
            Task.Kind.FINISH_DELETION,
            Task.Kind.FINISH_MERGE,
            Task.Kind.ERASE,
            Task.Kind.MOVE_SUBSCRIPTIONS,
            Task.Kind.DELETE_ABANDONED,
            Task.Kind.REVOKE_INVITATION);

    private final Map<String, Set<Task.Kind>> kinds = new HashMap<>();

    private final Set<String> receiving = new HashSet<>();
    private final Set<String> closing = new HashSet<>();
    private final Set<List<String>> erasing = new HashSet<>();

    public static Owed read(Table table) {
        Owed owed = new Owed();
        for (int shard = 0; shard < Outbox.SHARDS; shard++) {
            table.range(Key.shard(shard), DynamoStore.FIRST, DynamoStore.LAST, Integer.MAX_VALUE).stream()
                    .filter(Items::isReadable)
                    .forEach(owed::note);
        }
        return owed;
    }

    /** Takes any readable item. */
    void note(Item item) {
        if (Items.typeOf(item).matches("(later_)?task") && Codes.has(Task.Kind.class, item.text("kind"))) {
            Task task = ItemReader.task(item);
            String userId = task.detail().get("userId");
            Optional.ofNullable(task.detail().get("toUserId")).ifPresent(receiving::add);
            if (task.kind() == Task.Kind.CLOSE_GYM) {
                closing.add(task.id("organizationId"));
            } else if (task.kind() == Task.Kind.ERASE_GYM_RECORD) {
                erasing.add(List.of(task.id("userId"), task.id("organizationId")));
            } else if (userId != null && EXCUSING.contains(task.kind())) {
                kinds.computeIfAbsent(userId, id -> EnumSet.noneOf(Task.Kind.class))
                        .add(task.kind());
            }
        }
    }

    public boolean has(String userId, Task.Kind... anyOf) {
        return Stream.of(anyOf).anyMatch(kinds.getOrDefault(userId, Set.of())::contains);
    }

    /** Whether some of what belongs to the membership may still be on its way from an earlier id. */
    boolean isMovingTo(Membership place) {
        return receiving.contains(place.userId())
                || place.holderIds().stream()
                        .anyMatch(id -> has(id, Task.Kind.FINISH_MERGE, Task.Kind.MOVE_SUBSCRIPTIONS));
    }

    boolean isClosing(String gym) {
        return closing.contains(gym);
    }

    boolean willErase(String userId, String gym) {
        return erasing.contains(List.of(userId, gym));
    }

    public boolean listsLag(String userId) {
        return has(userId, Task.Kind.INDEX_MEMBER, Task.Kind.FINISH_DELETION, Task.Kind.FINISH_MERGE);
    }
}
