package usersauth.internal;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Every type of item in the table, and what each operation does with it. The constant in lower case is the stored
 * {@code item_type}. Nothing has a default, here or in the switch that gives each type its codec, so a new type does not
 * compile until every question is answered. docs/maintainers/data-model.md has the same table.
 */
public enum ItemType {
    // A user's partition.
    USER(
            "User",
            Merge.STAYS,
            Move.STAYS,
            Deletion.ENDS,
            Erasure.LOSES_VALUES,
            Closing.STAYS,
            Export.SHOWN,
            Check.RULES,
            Restore.WITH_USER),
    MEMBERSHIP(
            "Membership",
            Merge.MOVES,
            Move.GOES,
            Deletion.ENDS,
            Erasure.LOSES_RECORD,
            Closing.ENDS,
            Export.SHOWN,
            Check.RULES,
            Restore.WITH_USER),
    SUBSCRIPTION(
            "Subscription",
            Merge.FOLLOWS,
            Move.GOES,
            Deletion.ENDS,
            Erasure.STAYS,
            Closing.ENDS,
            Export.SHOWN,
            Check.RULES,
            Restore.WITH_USER),
    GYM_CONSENT(
            "ConsentLine",
            Merge.FOLLOWS,
            Move.GOES,
            Deletion.STAYS,
            Erasure.LOSES_ORIGIN,
            Closing.ERASED,
            Export.SHOWN,
            Check.RULES,
            Restore.WITH_USER),
    CONSENT(
            "Consent",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.LOSES_ORIGIN,
            Closing.STAYS,
            Export.SHOWN,
            Check.RULES,
            Restore.WITH_USER),
    BOOKING(
            "Booking",
            Merge.FOLLOWS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.SHOWN,
            Check.READABLE,
            Restore.WITH_USER),
    DEVICE_TOKEN(
            "Device",
            Merge.ENDS,
            Move.STAYS,
            Deletion.ENDS,
            Erasure.REMOVED_WITH_CLAIM,
            Closing.STAYS,
            Export.SHOWN,
            Check.RULES,
            Restore.WITH_USER),
    MOVED_PLACE(
            "MovedPlace",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.RULES,
            Restore.WITH_USER),

    // Filed under a user, in partitions of their own.
    IMPORT_ENTRY(
            "ImportEntry",
            Merge.STAYS,
            Move.GOES,
            Deletion.STAYS,
            Erasure.REMOVED,
            Closing.ERASED,
            Export.NO,
            Check.READABLE,
            Restore.WITH_USER),
    CLAIMED_CONTACT(
            "ClaimedContact",
            Merge.STAYS,
            Move.GOES,
            Deletion.STAYS,
            Erasure.REMOVED_WITH_CLAIM,
            Closing.ERASED,
            Export.NO,
            Check.READABLE,
            Restore.WITH_USER),

    // No operation on a person reaches the rest by itself. What is derived follows its source.
    IDENTITY(
            "Identity",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.POINTER,
            Restore.WITH_USER),
    MERGED_RECORD(
            "MergedRecord",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.POINTER,
            Restore.NEVER),
    EMAIL_CLAIM(
            null,
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.DERIVED,
            Restore.NEVER),
    SECOND_EMAIL_CLAIM(
            null,
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.DERIVED,
            Restore.NEVER),
    DEVICE_CLAIM(
            "DeviceClaim",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.DERIVED,
            Restore.NEVER),
    CONTACT_CLAIM(
            "ContactClaim",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.WITH_USER),
    IMPORTED_ROW(
            "ImportedRow",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.WITH_USER),
    CLEARED_NAME(
            "ClearedName",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.WITH_USER),
    LAST_OWNERSHIP(
            "LastOwnership",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.NEVER),
    DEPARTURE(
            "Departure",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.ALONE),
    ORGANIZATION(
            "Organization",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.RULES,
            Restore.ALONE),
    GYM_DOCUMENTS(
            "GymDocuments",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.RULES,
            Restore.ALONE),
    DOCUMENT_TEXT(
            "DocumentText",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.RULES,
            Restore.ALONE),
    DOCUMENT_VERSION(
            "DocumentVersion",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.RULES,
            Restore.ALONE),
    LISTED_GYM(
            "ListedGym",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.DERIVED,
            Restore.NEVER),
    GYM_PERSON(
            "GymPerson",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.DERIVED,
            Restore.NEVER),
    OWNERS(
            "Owners",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.DERIVED,
            Restore.NEVER),
    MEMBER_HINT(
            null,
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.DERIVED,
            Restore.NEVER),
    LISTED(
            "Listed",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.DERIVED,
            Restore.NEVER),
    MEMBER_COUNTS(
            null,
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.DERIVED,
            Restore.NEVER),
    COUNTED_MEMBER(
            "CountedMember",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.DERIVED,
            Restore.NEVER),
    DESK_COUNT(
            "DeskCount",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.NEVER),
    JOIN_LINK(
            "JoinLink",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.NEVER),
    JOIN_LINK_POINTER(
            "Pointer",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.NEVER),
    FAMILY_LINK(
            "FamilyLink",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.NEVER),
    INVITATION_COUNT(
            "InvitationCount",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.NEVER),
    INVITATION_PACE(
            "InvitationPace",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.NEVER),
    QUEUED_INVITATION(
            "QueuedInvitation",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.NEVER),
    AUDIT(
            null,
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.ALONE),
    LEGAL_DOCUMENT(
            "LegalDocument",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.ALONE),
    TASK(
            null,
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.NEVER),
    TABLE_FORMAT(
            "TableFormat",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.ALONE),
    FORMAT_1_SEEN(
            "Format1Seen",
            Merge.STAYS,
            Move.STAYS,
            Deletion.STAYS,
            Erasure.STAYS,
            Closing.STAYS,
            Export.NO,
            Check.READABLE,
            Restore.NEVER);

    /** When its user is merged into another. */
    public enum Merge {
        /** As a place does, and first. */
        MOVES,
        /** To the heir; or, if it is a gym's, to whoever has that gym's place now. */
        FOLLOWS,
        ENDS,
        STAYS
    }

    /** When one place leaves a user who lives on, and it is that place's. */
    public enum Move {
        GOES,
        STAYS
    }

    public enum Deletion {
        ENDS,
        STAYS
    }

    /** When its user is erased, or the user whom they were merged into. */
    public enum Erasure {
        LOSES_VALUES,
        LOSES_RECORD,
        LOSES_ORIGIN,
        REMOVED,
        REMOVED_WITH_CLAIM,
        STAYS
    }

    /** When its gym closes. Unless it stays, it is erased after the retention as it would be with its user. */
    public enum Closing {
        ENDS,
        ERASED,
        STAYS
    }

    /** Under whichever of the person's ids it lies. */
    public enum Export {
        SHOWN,
        NO
    }

    public enum Check {
        /** It must be readable, and the user whom it names must exist. */
        READABLE,
        /** It is also held to rules of its own. */
        RULES,
        /** It repeats what other items say, so a repair rebuilds it. */
        DERIVED,
        /** The same, but it may be all that is left of a user, so a repair only ever adds one. */
        POINTER
    }

    public enum Restore {
        /** On the evidence about the user whom it names. */
        WITH_USER,
        ALONE,
        /** It is derived; or it is a link, a task, a queue or a quota, which the service removes in the ordinary way. */
        NEVER
    }

    private static final Map<String, ItemType> BY_CODE = new HashMap<>();
    private static final Map<String, ItemType> BY_MODEL = new HashMap<>();

    static {
        for (ItemType type : values()) {
            BY_CODE.put(type.code, type);
            if (type.model != null) {
                BY_MODEL.put(type.model, type);
            }
        }
    }

    public final String code = name().toLowerCase(Locale.ROOT);
    public final Merge merge;
    public final Move move;
    public final Deletion deletion;
    public final Erasure erasure;
    public final Closing closing;
    public final Export export;
    public final Check check;
    public final Restore restore;
    private final @Nullable String model;

    /** The model is the name of its record, if it has one. A class here would have every request load them all. */
    ItemType(
            @Nullable String model,
            Merge merge,
            Move move,
            Deletion deletion,
            Erasure erasure,
            Closing closing,
            Export export,
            Check check,
            Restore restore) {
        this.model = model;
        this.merge = merge;
        this.move = move;
        this.deletion = deletion;
        this.erasure = erasure;
        this.closing = closing;
        this.export = export;
        this.check = check;
        this.restore = restore;
    }

    /** Null for a type that a later release has added. */
    public static @Nullable ItemType named(@Nullable String code) {
        return BY_CODE.get(code);
    }

    public static ItemType of(Object stored) {
        ItemType type = BY_MODEL.get(stored.getClass().getSimpleName());
        if (type == null) {
            throw new IllegalArgumentException(stored.getClass().getName());
        }
        return type;
    }
}
