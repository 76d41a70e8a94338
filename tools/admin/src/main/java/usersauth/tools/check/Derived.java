package usersauth.tools.check;

import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.internal.ItemType;
import usersauth.membership.Listed;
import usersauth.support.Codes;

/** The types of item that only repeat what a user's own items say. The name in lower case is the stored type. */
enum Derived {
    IDENTITY(Breach.Kind.POINTER_DIFFERS, "CLERK#"),
    MERGED_RECORD(Breach.Kind.POINTER_DIFFERS, "MERGED#"),
    EMAIL_CLAIM(Breach.Kind.CLAIM_DIFFERS, Key.EMAIL),
    SECOND_EMAIL_CLAIM(Breach.Kind.CLAIM_DIFFERS, Key.EMAIL),
    DEVICE_CLAIM(Breach.Kind.CLAIM_DIFFERS, "DEVICE#"),
    MEMBER_HINT(Breach.Kind.LIST_DIFFERS, Key.MEMBERS),
    LISTED(Breach.Kind.LIST_DIFFERS, Key.LISTED),
    COUNTED_MEMBER(Breach.Kind.COUNT_DIFFERS, "COUNTED#"),
    OWNERS(Breach.Kind.ROSTER_DIFFERS, "ORG#");

    private static final Map<String, Derived> BY_TYPE =
            Stream.of(values()).collect(Collectors.toMap(Codes::of, each -> each));

    final Breach.Kind breach;
    private final String partition;

    Derived(Breach.Kind breach, String partition) {
        this.breach = breach;
        this.partition = partition;
    }

    static @Nullable Derived of(Item item) {
        return BY_TYPE.get(Items.typeOf(item));
    }

    /** Whether an unreadable item with this key can be thrown away and made again. */
    static boolean canReplace(Key key) {
        return key.pk().startsWith(GymCounts.PARTITION)
                || key.pk().equals("GYMS")
                || key.pk().startsWith("PEOPLE#")
                || key.pk().startsWith("VERSIONS#")
                || Stream.of(values())
                        .anyMatch(type -> !type.isPointer()
                                && key.pk().startsWith(type.partition)
                                && (type != OWNERS || key.sk().equals("OWNERS")));
    }

    /** A pointer may be all that is left of a sign-up, a deletion or a merge, so no repair changes or removes one. */
    boolean isPointer() {
        return ItemType.valueOf(name()).check == ItemType.Check.POINTER;
    }

    /** Whether the worker writes it, some time after the change that it follows. */
    boolean lags() {
        return this == MEMBER_HINT || this == LISTED || this == COUNTED_MEMBER;
    }

    /** What the item says about the user whom it names, beyond its key. */
    String statement(Item item) {
        return switch (this) {
            case IDENTITY -> item.optionalText("deleted_at") == null ? "live" : "deleted";
            case LISTED ->
                Items.stored(item) instanceof Listed listed ? new TreeSet<>(listed.positions()).toString() : "";
            case COUNTED_MEMBER -> item.text("counted_as");
            default -> "";
        };
    }

    /** Null unless the item is derived from this user's items. */
    static @Nullable Derived from(String userId, Item item) {
        Derived type = of(item);
        boolean theirs = type == MERGED_RECORD
                ? userId.equals(item.optionalText("merged_user_id"))
                : type != null && Items.usersNamedBy(item).contains(userId);
        return theirs ? type : null;
    }
}
