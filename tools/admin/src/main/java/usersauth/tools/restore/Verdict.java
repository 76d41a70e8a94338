package usersauth.tools.restore;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.support.Json;
import usersauth.tools.check.Items;

/**
 * What became of one of the copy's items that the live table lacks, or has otherwise.
 *
 * @param reason why it, or a part of it, was left; null if it was restored
 * @param detail names of attributes, or ids
 */
public record Verdict(Item saved, @Nullable Reason reason, List<String> detail) {
    public enum Reason {
        NEWER,
        DELETED,
        MERGED,
        GYM_CLOSED,
        MOVED,
        NEWER_BUT_UNREADABLE,
        UNREADABLE_IN_COPY,
        EARLIER_FORMAT,
        LOGIN_CHANGED,
        IN_DOUBT,
        GRANTS_IN_DOUBT,
        GUARDIANSHIP_IN_DOUBT,
        VALUES_IN_DOUBT;

        /** Whether ordinary use explains the difference. */
        boolean isSettled() {
            return compareTo(MOVED) <= 0;
        }
    }

    static Verdict restored(Item saved) {
        return new Verdict(saved, null, List.of());
    }

    static Verdict left(Item saved, Reason reason) {
        return new Verdict(saved, reason, List.of());
    }

    public boolean needsAttention() {
        return reason != null && !reason.isSettled();
    }

    /** It has ids only. */
    public Map<String, Object> line() {
        Key key = saved.key();
        String owner = Items.ownerOf(key);
        Map<String, Object> line = Json.object(
                "outcome",
                reason == null ? "restored" : "left",
                "reason",
                reason,
                "detail",
                detail.isEmpty() ? null : detail,
                "userId",
                owner == null ? saved.optionalText("user_id") : owner,
                "organizationId",
                saved.optionalText("organization_id"),
                "itemType",
                saved.optionalText("item_type"));
        if (!key.pk().startsWith(Key.EMAIL) && !key.pk().startsWith("CONTACT")) {
            line.putAll(Json.object("pk", key.pk(), "sk", key.sk()));
        }
        line.values().removeIf(Objects::isNull);
        return line;
    }
}
