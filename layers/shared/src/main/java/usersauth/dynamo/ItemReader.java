package usersauth.dynamo;

import org.jspecify.annotations.Nullable;
import usersauth.account.Stored;
import usersauth.internal.ItemType;
import usersauth.outbox.Task;
import usersauth.support.Codes;

/** The stored format, coming out. Whatever a released version wrote must still open here. */
public final class ItemReader {
    private ItemReader() {}

    public static Stored read(Item item) {
        Stored stored = readIfKnown(item);
        if (stored == null) {
            throw new IllegalStateException("unknown item type");
        }
        return stored;
    }

    /** Null for a type that a later release has added. */
    public static @Nullable Stored readIfKnown(Item item) {
        ItemType type = ItemType.named(item.text("item_type"));
        Codec<?> codec = type == null ? null : Codec.of(type);
        return codec == null ? null : codec.reader().apply(item);
    }

    public static Task task(Item item) {
        return new Task(
                item.text("id"),
                Codes.parse(Task.Kind.class, item.text("kind")),
                item.textMap("detail"),
                item.time("first_due_at"),
                item.time("due_at"),
                (int) item.number("failures"),
                item.optionalText("last_error"));
    }
}
