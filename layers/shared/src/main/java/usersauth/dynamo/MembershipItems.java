package usersauth.dynamo;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import usersauth.membership.Delivery;
import usersauth.membership.FormerMember;
import usersauth.membership.GymRecord;
import usersauth.membership.MemberFile;
import usersauth.membership.Membership;
import usersauth.membership.MembershipHistory;
import usersauth.membership.Offer;
import usersauth.support.Codes;

/** The stored format of a membership, both ways. */
final class MembershipItems {
    private MembershipItems() {}

    static Item write(Membership membership) {
        Item item = ItemWriter.child("membership", membership.userId(), Key.MEMBERSHIP + membership.organizationId())
                .with("id", membership.id())
                .with("organization_id", membership.organizationId())
                .with("role", membership.role())
                .with("status", membership.status())
                .with("created_at", membership.createdAt())
                .with("deleted_at", membership.deletedAt())
                .with("invited_as", membership.offer().address())
                .with("offered_by", membership.offeredBy())
                .with(
                        "offer",
                        membership.offer().kind() == Offer.Kind.VOUCHED
                                ? null
                                : membership.offer().kind());
        if (membership.status() == Membership.Status.PENDING_INVITATION) {
            item.with("pending_in", membership.organizationId());
        }
        Membership.Invitation invitation = membership.invitation();
        if (invitation != null) {
            item.with("invited_at", invitation.invitedAt())
                    .with("expires_at", invitation.expiresAt())
                    .with("asked_at", invitation.askedAt())
                    .with("invited_in_person", invitation.personal() ? true : null);
        }
        Delivery delivery = invitation == null ? null : invitation.delivery();
        if (delivery != null) {
            item.with("delivery", delivery.state())
                    .with("delivery_code", delivery.code())
                    .with("delivery_tried_at", delivery.triedAt());
        }
        return write(membership.file(), item);
    }

    static Membership read(Item item) {
        long revision = item.revision();
        // Formats 2 and 3 kept the expiry of an invitation that needs an answer under another name.
        Instant expiresAt = item.optionalTime(item.optionalText("answer_by") == null ? "expires_at" : "answer_by");
        String offer = item.optionalText("offer");
        return new Membership(
                item.text("user_id"),
                item.text("id"),
                item.text("organization_id"),
                Codes.parse(Membership.Role.class, item.text("role")),
                Codes.parse(Membership.Status.class, item.text("status")),
                expiresAt == null
                        ? null
                        : new Membership.Invitation(
                                item.time("invited_at"),
                                expiresAt,
                                delivery(item),
                                item.optionalTime("asked_at"),
                                item.flag("invited_in_person")),
                item.time("created_at"),
                item.optionalTime("deleted_at"),
                revision,
                new Offer(
                        item.optionalEmail("invited_as"),
                        offer == null ? Offer.Kind.VOUCHED : Codes.parse(Offer.Kind.class, offer)),
                item.optionalText("offered_by"),
                file(item, revision));
    }

    private static Item write(MemberFile file, Item item) {
        GymRecord record = file.record();
        if (record != null) {
            Item stored = ProfileItems.write(record.values(), Item.nested())
                    .with("source", record.source())
                    .with("since", record.since())
                    .with("contact_email", record.contactEmail());
            GymRecord.TakeUp takeUp = record.takeUp();
            if (takeUp != null) {
                stored.with("taken_up_at", takeUp.at())
                        .with("gave_fields", takeUp.fields())
                        .with("gave_subscriptions", takeUp.subscriptionIds())
                        .with("from_user_id", takeUp.fromUserId());
            }
            item.with("record", stored);
        }
        FormerMember former = file.former();
        if (former != null) {
            item.with(
                    "former", ProfileItems.write(former.values(), Item.nested()).with("email", former.address()));
        }
        DocumentItems.write(file.decisions(), item);
        MembershipHistory history = file.history();
        return item.with("changed_in", history.changedIn())
                .with("demoted_in", history.demotedIn())
                .with("disowned_in", history.disownedIn())
                .with("carried_revisions", history.carried() == 0 ? null : history.carried())
                .with("earlier_ids", history.earlierIds())
                .with("left", history.left() ? true : null)
                .with("reopened_for_role", history.reopenedForRole() ? true : null);
    }

    private static MemberFile file(Item item, long revision) {
        Item record = item.nested("record");
        Item former = item.nested("former");
        return new MemberFile(
                record == null ? null : record(record),
                former == null ? null : new FormerMember(ProfileItems.read(former), former.optionalEmail("email")),
                item.attributes().containsKey("changed_in")
                        ? new MembershipHistory(
                                item.number("changed_in"),
                                item.number("demoted_in"),
                                item.number("disowned_in"),
                                item.number("carried_revisions"),
                                item.flag("left"),
                                item.flag("reopened_for_role"),
                                item.textSet("earlier_ids"))
                        : MembershipHistory.unknownUntil(revision, 0),
                DocumentItems.decisions(item));
    }

    private static GymRecord record(Item item) {
        Instant takenUpAt = item.optionalTime("taken_up_at");
        return new GymRecord(
                ProfileItems.read(item),
                Codes.parse(GymRecord.Source.class, item.text("source")),
                item.time("since"),
                takenUpAt == null
                        ? null
                        : new GymRecord.TakeUp(
                                takenUpAt,
                                item.textSet("gave_fields"),
                                item.textSet("gave_subscriptions"),
                                item.optionalText("from_user_id")),
                item.optionalEmail("contact_email"));
    }

    private static @Nullable Delivery delivery(Item item) {
        String state = item.optionalText("delivery");
        return state == null
                ? null
                : new Delivery(
                        Codes.parse(Delivery.State.class, state),
                        item.optionalText("delivery_code"),
                        item.optionalTime("delivery_tried_at"));
    }
}
