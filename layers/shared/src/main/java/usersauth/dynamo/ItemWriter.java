package usersauth.dynamo;

import java.time.Instant;
import java.util.stream.Collectors;
import usersauth.account.Booking;
import usersauth.account.ClearedName;
import usersauth.account.Departure;
import usersauth.account.Format1Seen;
import usersauth.account.Identity;
import usersauth.account.MergedRecord;
import usersauth.account.MovedPlace;
import usersauth.account.Stored;
import usersauth.account.TableFormat;
import usersauth.account.User;
import usersauth.device.Device;
import usersauth.device.DeviceClaim;
import usersauth.documents.ConsentLine;
import usersauth.documents.DocumentText;
import usersauth.documents.GymDocuments;
import usersauth.family.FamilyLink;
import usersauth.legal.Consent;
import usersauth.legal.LegalDocument;
import usersauth.membership.ClaimedContact;
import usersauth.membership.ContactClaim;
import usersauth.membership.CountedMember;
import usersauth.membership.DeskCount;
import usersauth.membership.ImportEntry;
import usersauth.membership.ImportedRow;
import usersauth.membership.InvitationCount;
import usersauth.membership.InvitationPace;
import usersauth.membership.JoinLink;
import usersauth.membership.LastOwnership;
import usersauth.membership.Listed;
import usersauth.membership.ListedGym;
import usersauth.membership.Membership;
import usersauth.membership.Organization;
import usersauth.membership.Owners;
import usersauth.membership.QueuedInvitation;
import usersauth.outbox.Task;
import usersauth.subscription.Subscription;

/** The stored format, going in. {@link ItemReader} is its mirror; docs/data-model.md describes both. */
public final class ItemWriter {
    private ItemWriter() {}

    /** The item as it will be stored: with the next revision. */
    public static Item write(Stored stored) {
        return attributes(stored).with("revision", stored.revision() + 1);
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

    private static Item attributes(Stored stored) {
        if (stored instanceof User user) {
            return user(user);
        } else if (stored instanceof Membership membership) {
            return MembershipItems.write(membership);
        } else if (stored instanceof MovedPlace moved) {
            return child("moved_place", moved.userId(), Key.MOVED_PLACE + moved.organizationId())
                    .with("organization_id", moved.organizationId())
                    .with("to_user_id", moved.toUserId())
                    .with("subscriptions", moved.subscriptions());
        } else if (stored instanceof Subscription subscription) {
            return child("subscription", subscription.userId(), Key.SUBSCRIPTION + subscription.id())
                    .with("id", subscription.id())
                    .with("organization_id", subscription.organizationId())
                    .with("status", subscription.status())
                    .with("cancel_at_period_end", subscription.cancelAtPeriodEnd())
                    .with("cancelled_at", subscription.cancelledAt())
                    .with("version", subscription.version());
        } else if (stored instanceof Device device) {
            return child("device_token", device.userId(), Key.DEVICE + Device.digest(device.token()))
                    .with("token", device.token())
                    .with("platform", device.platform())
                    .with("created_at", device.createdAt())
                    .with("deleted_at", device.deletedAt());
        } else if (stored instanceof Consent consent) {
            return child("consent", consent.userId(), Key.CONSENT + consent.documentId())
                    .with("document_id", consent.documentId())
                    .with("type", consent.type())
                    .with("version", consent.version())
                    .with("locale", consent.locale())
                    .with("accepted_at", consent.acceptedAt())
                    .with("source_ip", consent.origin().sourceIp())
                    .with("user_agent", consent.origin().userAgent());
        } else if (stored instanceof Booking booking) {
            return child("booking", booking.userId(), Key.BOOKING + booking.id())
                    .with("id", booking.id())
                    .with("status", booking.status());
        } else if (stored instanceof Identity identity) {
            return item("identity", Key.identity(identity.clerkId()))
                    .with("clerk_id", identity.clerkId())
                    .with("user_id", identity.userId())
                    .with("deleted_at", identity.deletedAt());
        } else if (stored instanceof DeviceClaim claim) {
            return item("device_claim", Key.deviceClaim(claim.tokenDigest()))
                    .with("token_digest", claim.tokenDigest())
                    .with("user_id", claim.userId());
        } else if (stored instanceof Owners owners) {
            return item("owners", Key.owners(owners.organizationId()))
                    .with("organization_id", owners.organizationId())
                    .with("user_ids", owners.userIds())
                    .with("announced", owners.announced());
        } else if (stored instanceof InvitationPace pace) {
            return item("invitation_pace", Key.INVITATION_PACE)
                    .with("slots", pace.slots().stream().map(Instant::toString).collect(Collectors.joining(" ")))
                    .with("batch_of", String.join("\n", pace.batchOf()))
                    .with("queued", pace.queued());
        } else if (stored instanceof QueuedInvitation queued) {
            Key key = new Key(
                    Key.INVITATION_QUEUE + queued.organizationId(), Key.due(queued.queuedAt()) + queued.userId());
            return item("queued_invitation", key)
                    .with("organization_id", queued.organizationId())
                    .with("user_id", queued.userId())
                    .with("queued_at", queued.queuedAt());
        } else if (stored instanceof Listed listed) {
            return item("listed", new Key(Key.LISTED + listed.userId(), "ORG#" + listed.organizationId()))
                    .with("user_id", listed.userId())
                    .with("organization_id", listed.organizationId())
                    .with("positions", listed.positions());
        } else if (stored instanceof InvitationCount count) {
            return item("invitation_count", Key.invitationCount(count.organizationId()))
                    .with("organization_id", count.organizationId())
                    .with("day", count.day())
                    .with("count", count.count());
        } else if (stored instanceof Format1Seen) {
            return item("format_1_seen", Key.FORMAT_1_SEEN);
        } else if (stored instanceof ContactClaim claim) {
            return DeskItems.write(claim);
        } else if (stored instanceof ClaimedContact contact) {
            return DeskItems.write(contact);
        } else if (stored instanceof DeskCount count) {
            return DeskItems.write(count);
        } else if (stored instanceof TableFormat format) {
            return item("table_format", Key.FORMAT).with("format", format.format());
        } else if (stored instanceof MergedRecord merged) {
            return item("merged_record", new Key(Key.MERGED + merged.userId(), "RECORD#" + merged.mergedUserId()))
                    .with("user_id", merged.userId())
                    .with("merged_user_id", merged.mergedUserId());
        } else if (stored instanceof LastOwnership owned) {
            return item("last_ownership", Key.lastOwnership(owned.userId()))
                    .with("user_id", owned.userId())
                    .with("organization_ids", owned.organizationIds());
        } else if (stored instanceof ClearedName cleared) {
            return item("cleared_name", Key.clearedName(cleared.userId(), cleared.field()))
                    .with("user_id", cleared.userId())
                    .with("field", cleared.field());
        } else if (stored instanceof Departure departure) {
            return item("departure", Key.departure(departure.digest()))
                    .with("digest", departure.digest())
                    .with("joined", departure.joined() ? true : null);
        } else if (stored instanceof ListedGym gym) {
            return GymItems.write(gym);
        } else if (stored instanceof Organization gym) {
            return GymItems.write(gym);
        } else if (stored instanceof FamilyLink link) {
            return FamilyItems.write(link);
        } else if (stored instanceof JoinLink link) {
            return DynamoJoinLinks.write(link);
        } else if (stored instanceof JoinLink.Pointer pointer) {
            return DynamoJoinLinks.write(pointer);
        } else if (stored instanceof CountedMember counted) {
            return GymItems.write(counted);
        } else if (stored instanceof GymDocuments documents) {
            return DocumentItems.write(documents);
        } else if (stored instanceof DocumentText text) {
            return DocumentItems.write(text);
        } else if (stored instanceof ConsentLine line) {
            return DocumentItems.write(line);
        } else if (stored instanceof ImportedRow row) {
            return ImportItems.write(row);
        } else if (stored instanceof ImportEntry entry) {
            return ImportItems.write(entry);
        } else if (stored instanceof LegalDocument document) {
            return item("legal_document", Key.document(document))
                    .with("id", document.id())
                    .with("type", document.type())
                    .with("version", document.version())
                    .with("locale", document.locale())
                    .with("url", document.url())
                    .with("published_at", document.publishedAt())
                    .with("retired_at", document.retiredAt());
        }
        throw new IllegalArgumentException(stored.getClass().getName());
    }

    private static Item user(User user) {
        Item item = item("user", Key.user(user.id(), Key.PROFILE))
                .with("id", user.id())
                .with("clerk_id", user.login().clerkId())
                .with("email", user.login().email())
                .with("other_emails", user.login().otherEmails())
                .with("image_url", user.login().imageUrl())
                .with("clerk_updated_at", user.login().clerkUpdatedAt())
                .with("accepted_versions", user.acceptedVersions())
                .with("created_at", user.lifetime().createdAt())
                .with("updated_at", user.lifetime().updatedAt())
                .with("deleted_at", user.lifetime().deletedAt())
                .with("erased_at", user.lifetime().erasedAt())
                .with("merged_into", user.lifetime().mergedInto())
                .with("format", user.format());
        return FamilyItems.write(user.family(), ProfileItems.write(user.profile(), item));
    }

    static Item child(String type, String userId, String sk) {
        return item(type, Key.user(userId, sk)).with("user_id", userId);
    }

    static Item item(String type, Key key) {
        return Item.at(key).with("item_type", type);
    }
}
