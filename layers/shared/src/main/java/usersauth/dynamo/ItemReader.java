package usersauth.dynamo;

import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Booking;
import usersauth.account.ClearedName;
import usersauth.account.Departure;
import usersauth.account.Email;
import usersauth.account.Format1Seen;
import usersauth.account.Identity;
import usersauth.account.Lifetime;
import usersauth.account.Login;
import usersauth.account.MergedRecord;
import usersauth.account.MovedPlace;
import usersauth.account.Stored;
import usersauth.account.TableFormat;
import usersauth.account.User;
import usersauth.device.Device;
import usersauth.device.DeviceClaim;
import usersauth.legal.Consent;
import usersauth.legal.LegalDocument;
import usersauth.membership.InvitationCount;
import usersauth.membership.InvitationPace;
import usersauth.membership.LastOwnership;
import usersauth.membership.Listed;
import usersauth.membership.ListedGym;
import usersauth.membership.Owners;
import usersauth.membership.QueuedInvitation;
import usersauth.outbox.Task;
import usersauth.profile.ProfileField;
import usersauth.subscription.Subscription;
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
        long revision = item.number("revision");
        return switch (item.text("item_type")) {
            case "user" -> user(item, revision);
            case "membership" -> MembershipItems.read(item, revision);
            case "moved_place" ->
                new MovedPlace(
                        item.text("user_id"),
                        item.text("organization_id"),
                        item.text("to_user_id"),
                        item.textMap("subscriptions"),
                        revision);
            case "subscription" ->
                new Subscription(
                        item.text("user_id"),
                        item.text("id"),
                        item.text("organization_id"),
                        item.text("status"),
                        item.flag("cancel_at_period_end"),
                        item.optionalTime("cancelled_at"),
                        item.number("version"),
                        revision);
            case "device_token" ->
                new Device(
                        item.text("user_id"),
                        item.text("token"),
                        item.text("platform"),
                        item.time("created_at"),
                        item.optionalTime("deleted_at"),
                        revision);
            case "consent" ->
                new Consent(
                        item.text("user_id"),
                        item.text("document_id"),
                        item.text("type"),
                        item.text("version"),
                        item.text("locale"),
                        item.time("accepted_at"),
                        new Consent.Origin(item.optionalText("source_ip"), item.optionalText("user_agent")),
                        revision);
            case "booking" -> new Booking(item.text("user_id"), item.text("id"), item.text("status"), revision);
            case "identity" ->
                new Identity(
                        item.text("clerk_id"), item.optionalText("user_id"), item.optionalTime("deleted_at"), revision);
            case "device_claim" -> new DeviceClaim(item.text("token_digest"), item.text("user_id"), revision);
            case "owners" ->
                new Owners(item.text("organization_id"), item.textSet("user_ids"), item.flag("announced"), revision);
            case "invitation_pace" -> pace(item, revision);
            case "queued_invitation" ->
                new QueuedInvitation(
                        item.text("organization_id"), item.text("user_id"), item.time("queued_at"), revision);
            case "listed" ->
                new Listed(item.text("user_id"), item.text("organization_id"), item.textSet("positions"), revision);
            case "invitation_count" ->
                new InvitationCount(
                        item.text("organization_id"),
                        LocalDate.parse(item.text("day")),
                        item.number("count"),
                        revision);
            case "format_1_seen" -> new Format1Seen();
            case "contact_claim" -> DeskItems.claim(item, revision);
            case "claimed_contact" -> DeskItems.contact(item, revision);
            case "desk_count" -> DeskItems.count(item, revision);
            case "table_format" -> new TableFormat(item.number("format"), revision);
            case "merged_record" -> new MergedRecord(item.text("user_id"), item.text("merged_user_id"), revision);
            case "last_ownership" ->
                new LastOwnership(item.text("user_id"), item.textSet("organization_ids"), revision);
            case "cleared_name" ->
                new ClearedName(item.text("user_id"), Codes.parse(ProfileField.class, item.text("field")), revision);
            case "departure" -> new Departure(item.text("digest"), revision, item.flag("joined"));
            case "listed_gym" -> new ListedGym(item.text("organization_id"));
            case "organization" -> GymItems.organization(item, revision);
            case "family_link" -> FamilyItems.link(item);
            case "join_link" -> DynamoJoinLinks.link(item);
            case "join_link_pointer" -> DynamoJoinLinks.pointer(item);
            case "counted_member" -> GymItems.counted(item, revision);
            case "gym_documents" -> DocumentItems.documents(item, revision);
            case "document_text" -> DocumentItems.text(item, revision);
            case "gym_consent" -> DocumentItems.line(item, revision);
            case "imported_row" -> ImportItems.row(item, revision);
            case "import_entry" -> ImportItems.entry(item, revision);
            case "legal_document" ->
                new LegalDocument(
                        item.text("type"),
                        item.text("version"),
                        item.text("locale"),
                        item.text("url"),
                        item.time("published_at"),
                        revision,
                        item.optionalTime("retired_at"));
            default -> null;
        };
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

    private static User user(Item item, long revision) {
        Set<Email> otherEmails = new HashSet<>();
        for (String address : item.textSet("other_emails")) {
            otherEmails.add(new Email(address));
        }

        return new User(
                item.text("id"),
                new Login(
                        item.optionalText("clerk_id"),
                        item.optionalEmail("email"),
                        item.optionalText("image_url"),
                        item.number("clerk_updated_at"),
                        otherEmails),
                ProfileItems.read(item),
                item.textMap("accepted_versions"),
                new Lifetime(
                        item.time("created_at"),
                        item.time("updated_at"),
                        item.optionalTime("deleted_at"),
                        item.optionalTime("erased_at"),
                        item.optionalText("merged_into")),
                revision,
                Math.max(1, item.number("format")),
                FamilyItems.family(item));
    }

    private static InvitationPace pace(Item item, long revision) {
        List<Instant> slots = Stream.of(item.text("slots").split(" "))
                .filter(slot -> !slot.isEmpty())
                .map(Instant::parse)
                .toList();
        String batchOf = item.optionalText("batch_of");
        return batchOf == null
                ? new InvitationPace(slots, revision)
                : new InvitationPace(
                        slots,
                        revision,
                        Stream.of(batchOf.split("\n", -1)).limit(slots.size()).toList(),
                        item.counts("queued"));
    }
}
