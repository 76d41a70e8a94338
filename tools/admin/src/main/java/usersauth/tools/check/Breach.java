package usersauth.tools.check;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import usersauth.dynamo.Item;
import usersauth.dynamo.Key;
import usersauth.support.Json;

/** One broken rule. It has ids only: a key that holds an address or a name is left out. */
public record Breach(
        Kind kind,
        @Nullable String userId,
        @Nullable String organizationId,
        @Nullable String itemType,
        @Nullable Key key,
        @Nullable String guardianId) {
    public enum Kind {
        UNREADABLE_ITEM,
        POINTER_WITHOUT_USER,
        CLAIM_WITHOUT_USER,
        ITEM_WITHOUT_USER,
        POINTER_DIFFERS,
        CLAIM_DIFFERS,
        ADDRESS_SHARED,
        LIST_DIFFERS,
        COUNT_DIFFERS,
        ROSTER_DIFFERS,
        DELETION_UNFINISHED,
        MERGE_UNFINISHED,
        GUARDIANSHIP_ONE_SIDED,
        CHILD_WITHOUT_GUARDIAN,
        PROFILE_INVALID,
        CLOSING_UNFINISHED,
        ERASURE_UNFINISHED,
        MEMBERSHIP_MISSING,
        LEDGER_LINE_MISSING,
        TEXT_MISSING,
        TEXT_DIFFERS,
        DOCUMENT_LIST_MISSING,
        NOT_JUDGED
    }

    static Breach ofGuardianship(String childId, String guardianId) {
        return new Breach(Kind.GUARDIANSHIP_ONE_SIDED, childId, null, null, null, guardianId);
    }

    static Breach at(Kind kind, @Nullable String userId, Item item) {
        Key key = item.key();
        if (key.pk().startsWith(Key.MEMBERS)) {
            return new Breach(kind, userId, key.pk().substring(Key.MEMBERS.length()), Items.typeOf(item), null, null);
        }
        return new Breach(
                kind,
                userId,
                item.optionalText("organization_id"),
                item.optionalText("item_type"),
                key.pk().startsWith(Key.EMAIL) ? null : key,
                null);
    }

    static Breach of(Kind kind, String userId) {
        return new Breach(kind, userId, null, null, null, null);
    }

    static Breach in(Kind kind, String userId, String gym) {
        return new Breach(kind, userId, gym, null, null, null);
    }

    /** For what looked like this at every reading, and was never the same twice. */
    Breach unjudged() {
        return new Breach(Kind.NOT_JUDGED, userId, organizationId, itemType, null, null);
    }

    public Map<String, Object> line() {
        Map<String, Object> line = Json.object(
                "kind",
                kind,
                "userId",
                userId,
                "guardianId",
                guardianId,
                "organizationId",
                organizationId,
                "itemType",
                itemType);
        line.values().removeIf(Objects::isNull);
        if (key != null) {
            line.putAll(Json.object("pk", key.pk(), "sk", key.sk()));
        }
        return line;
    }
}
