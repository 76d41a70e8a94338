package usersauth.dynamo;

import static java.util.Objects.requireNonNull;

import usersauth.account.Stored;
import usersauth.internal.ItemType;
import usersauth.outbox.Task;

/** The stored format, going in. {@link ItemReader} is its mirror; docs/maintainers/data-model.md describes both. */
public final class ItemWriter {
    private ItemWriter() {}

    /** The item as it will be stored: with the next revision. */
    public static Item write(Stored stored) {
        return requireNonNull(Codec.of(ItemType.of(stored))).write(stored).with("revision", stored.revision() + 1);
    }

    public static Item write(Task task) {
        return item("task", Key.task(task))
                .with("id", task.id())
                .with("kind", task.kind())
                .with("detail", task.detail())
                .with("first_due_at", task.firstDueAt())
                .with("due_at", task.dueAt())
                .with("failures", task.failures())
                .with("last_error", task.lastError());
    }

    static Item child(String type, String userId, String sk) {
        return item(type, Key.user(userId, sk)).with("user_id", userId);
    }

    static Item item(String type, Key key) {
        return Item.at(key).with("item_type", type);
    }
}
