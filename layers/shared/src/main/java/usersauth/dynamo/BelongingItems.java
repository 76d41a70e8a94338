package usersauth.dynamo;

import usersauth.account.Booking;
import usersauth.account.MovedPlace;
import usersauth.device.Device;
import usersauth.device.DeviceClaim;
import usersauth.subscription.Subscription;

/** The stored format of a user's subscriptions, bookings and devices, and of where their places went, both ways. */
final class BelongingItems {
    private BelongingItems() {}

    static Item write(Subscription subscription) {
        return ItemWriter.child("subscription", subscription.userId(), Key.SUBSCRIPTION + subscription.id())
                .with("id", subscription.id())
                .with("organization_id", subscription.organizationId())
                .with("status", subscription.status())
                .with("cancel_at_period_end", subscription.cancelAtPeriodEnd())
                .with("cancelled_at", subscription.cancelledAt())
                .with("version", subscription.version());
    }

    static Subscription subscription(Item item) {
        return new Subscription(
                item.text("user_id"),
                item.text("id"),
                item.text("organization_id"),
                item.text("status"),
                item.flag("cancel_at_period_end"),
                item.optionalTime("cancelled_at"),
                item.number("version"),
                item.revision());
    }

    static Item write(MovedPlace moved) {
        return ItemWriter.child("moved_place", moved.userId(), Key.MOVED_PLACE + moved.organizationId())
                .with("organization_id", moved.organizationId())
                .with("to_user_id", moved.toUserId())
                .with("subscriptions", moved.subscriptions())
                .with("freed", moved.freed() ? true : null);
    }

    static MovedPlace movedPlace(Item item) {
        return new MovedPlace(
                item.text("user_id"),
                item.text("organization_id"),
                item.text("to_user_id"),
                item.textMap("subscriptions"),
                item.revision(),
                item.flag("freed"));
    }

    static Item write(Booking booking) {
        return ItemWriter.child("booking", booking.userId(), Key.BOOKING + booking.id())
                .with("id", booking.id())
                .with("status", booking.status());
    }

    static Booking booking(Item item) {
        return new Booking(item.text("user_id"), item.text("id"), item.text("status"), item.revision());
    }

    static Item write(Device device) {
        return ItemWriter.child("device_token", device.userId(), Key.DEVICE + Device.digest(device.token()))
                .with("token", device.token())
                .with("platform", device.platform())
                .with("created_at", device.createdAt())
                .with("deleted_at", device.deletedAt());
    }

    static Device device(Item item) {
        return new Device(
                item.text("user_id"),
                item.text("token"),
                item.text("platform"),
                item.time("created_at"),
                item.optionalTime("deleted_at"),
                item.revision());
    }

    static Item write(DeviceClaim claim) {
        return ItemWriter.item("device_claim", Key.deviceClaim(claim.tokenDigest()))
                .with("token_digest", claim.tokenDigest())
                .with("user_id", claim.userId());
    }

    static DeviceClaim deviceClaim(Item item) {
        return new DeviceClaim(item.text("token_digest"), item.text("user_id"), item.revision());
    }
}
