package usersauth.dynamo;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import usersauth.account.Format1Seen;
import usersauth.account.Stored;
import usersauth.account.TableFormat;
import usersauth.internal.ItemType;

/** How one type of item is read and written. Each is made when it is asked for, so a request loads only those it meets. */
record Codec<T extends Stored>(Function<Item, T> reader, Function<T, Item> writer) {
    /** Null for a type that has no record, and that an action of its own in {@link Writes} writes. */
    static @Nullable Codec<?> of(ItemType type) {
        return switch (type) {
            case USER -> new Codec<>(UserItems::user, UserItems::write);
            case MEMBERSHIP -> new Codec<>(MembershipItems::read, MembershipItems::write);
            case SUBSCRIPTION -> new Codec<>(BelongingItems::subscription, BelongingItems::write);
            case GYM_CONSENT -> new Codec<>(DocumentItems::line, DocumentItems::write);
            case CONSENT -> new Codec<>(LegalItems::consent, LegalItems::write);
            case BOOKING -> new Codec<>(BelongingItems::booking, BelongingItems::write);
            case DEVICE_TOKEN -> new Codec<>(BelongingItems::device, BelongingItems::write);
            case MOVED_PLACE -> new Codec<>(BelongingItems::movedPlace, BelongingItems::write);
            case IMPORT_ENTRY -> new Codec<>(ImportItems::entry, ImportItems::write);
            case CLAIMED_CONTACT -> new Codec<>(DeskItems::contact, DeskItems::write);
            case IDENTITY -> new Codec<>(UserItems::identity, UserItems::write);
            case MERGED_RECORD -> new Codec<>(UserItems::mergedRecord, UserItems::write);
            case DEVICE_CLAIM -> new Codec<>(BelongingItems::deviceClaim, BelongingItems::write);
            case CONTACT_CLAIM -> new Codec<>(DeskItems::claim, DeskItems::write);
            case IMPORTED_ROW -> new Codec<>(ImportItems::row, ImportItems::write);
            case CLEARED_NAME -> new Codec<>(UserItems::clearedName, UserItems::write);
            case LAST_OWNERSHIP -> new Codec<>(GymItems::lastOwnership, GymItems::write);
            case DEPARTURE -> new Codec<>(ImportItems::departure, ImportItems::write);
            case ORGANIZATION -> new Codec<>(GymItems::organization, GymItems::write);
            case GYM_DOCUMENTS -> new Codec<>(DocumentItems::documents, DocumentItems::write);
            case DOCUMENT_TEXT -> new Codec<>(DocumentItems::text, DocumentItems::write);
            case DOCUMENT_VERSION -> new Codec<>(DocumentItems::version, DocumentItems::write);
            case LISTED_GYM -> new Codec<>(GymItems::listedGym, GymItems::write);
            case GYM_PERSON -> new Codec<>(GymItems::person, GymItems::write);
            case OWNERS -> new Codec<>(GymItems::owners, GymItems::write);
            case LISTED -> new Codec<>(GymItems::listed, GymItems::write);
            case COUNTED_MEMBER -> new Codec<>(GymItems::counted, GymItems::write);
            case DESK_COUNT -> new Codec<>(DeskItems::count, DeskItems::write);
            case JOIN_LINK -> new Codec<>(DynamoJoinLinks::link, DynamoJoinLinks::write);
            case JOIN_LINK_POINTER -> new Codec<>(DynamoJoinLinks::pointer, DynamoJoinLinks::write);
            case FAMILY_LINK -> new Codec<>(FamilyItems::link, FamilyItems::write);
            case INVITATION_COUNT -> new Codec<>(InvitationItems::count, InvitationItems::write);
            case INVITATION_PACE -> new Codec<>(InvitationItems::pace, InvitationItems::write);
            case QUEUED_INVITATION -> new Codec<>(InvitationItems::queued, InvitationItems::write);
            case LEGAL_DOCUMENT -> new Codec<>(LegalItems::document, LegalItems::write);
            case TABLE_FORMAT ->
                new Codec<>(
                        item -> new TableFormat(item.number("format"), item.revision()),
                        format -> ItemWriter.item("table_format", Key.FORMAT).with("format", format.format()));
            case FORMAT_1_SEEN ->
                new Codec<>(item -> new Format1Seen(), seen -> ItemWriter.item("format_1_seen", Key.FORMAT_1_SEEN));
            case EMAIL_CLAIM, SECOND_EMAIL_CLAIM, MEMBER_HINT, MEMBER_COUNTS, AUDIT, TASK -> null;
        };
    }

    @SuppressWarnings("unchecked") // The type was found by the record's class.
    Item write(Stored stored) {
        return writer.apply((T) stored);
    }
}
