package usersauth.dynamo;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import usersauth.membership.InvitationCount;
import usersauth.membership.InvitationPace;
import usersauth.membership.QueuedInvitation;

/** The stored format of the invitation emails' quota, pace and queue, both ways. */
final class InvitationItems {
    private InvitationItems() {}

    static Item write(InvitationCount count) {
        return ItemWriter.item("invitation_count", Key.invitationCount(count.organizationId()))
                .with("organization_id", count.organizationId())
                .with("day", count.day())
                .with("count", count.count());
    }

    static InvitationCount count(Item item) {
        return new InvitationCount(
                item.text("organization_id"), LocalDate.parse(item.text("day")), item.number("count"), item.revision());
    }

    static Item write(InvitationPace pace) {
        return ItemWriter.item("invitation_pace", Key.INVITATION_PACE)
                .with("slots", pace.slots().stream().map(Instant::toString).collect(Collectors.joining(" ")))
                .with("batch_of", String.join("\n", pace.batchOf()))
                .with("queued", pace.queued());
    }

    static InvitationPace pace(Item item) {
        List<Instant> slots = Stream.of(item.text("slots").split(" "))
                .filter(slot -> !slot.isEmpty())
                .map(Instant::parse)
                .toList();
        String batchOf = item.optionalText("batch_of");
        return batchOf == null
                ? new InvitationPace(slots, item.revision())
                : new InvitationPace(
                        slots,
                        item.revision(),
                        Stream.of(batchOf.split("\n", -1)).limit(slots.size()).toList(),
                        item.counts("queued"));
    }

    static Item write(QueuedInvitation queued) {
        Key key = new Key(Key.INVITATION_QUEUE + queued.organizationId(), Key.due(queued.queuedAt()) + queued.userId());
        return ItemWriter.item("queued_invitation", key)
                .with("organization_id", queued.organizationId())
                .with("user_id", queued.userId())
                .with("queued_at", queued.queuedAt());
    }

    static QueuedInvitation queued(Item item) {
        return new QueuedInvitation(
                item.text("organization_id"), item.text("user_id"), item.time("queued_at"), item.revision());
    }
}
