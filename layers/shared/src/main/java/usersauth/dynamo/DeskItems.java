package usersauth.dynamo;

import java.time.LocalDate;
import usersauth.membership.ClaimedContact;
import usersauth.membership.ContactClaim;
import usersauth.membership.DeskCount;

/** The stored format of what is kept for people who are known by first name and phone, both ways. */
final class DeskItems {
    static final String CONTACTS = "CONTACTS#";

    private DeskItems() {}

    static Key claimKey(String digest) {
        return new Key("CONTACT#" + digest, "CLAIM");
    }

    static Key countKey(String organizationId) {
        return new Key("DESK#" + organizationId, "COUNT");
    }

    static Item write(ContactClaim claim) {
        return ItemWriter.item("contact_claim", claimKey(claim.digest()))
                .with("digest", claim.digest())
                .with("user_id", claim.userId())
                .with("imported", claim.imported());
    }

    static ContactClaim claim(Item item) {
        return new ContactClaim(item.text("digest"), item.text("user_id"), item.flag("imported"), item.revision());
    }

    static Item write(ClaimedContact contact) {
        return ItemWriter.item("claimed_contact", new Key(CONTACTS + contact.userId(), "CONTACT#" + contact.digest()))
                .with("user_id", contact.userId())
                .with("organization_id", contact.organizationId())
                .with("digest", contact.digest());
    }

    static ClaimedContact contact(Item item) {
        return new ClaimedContact(
                item.text("user_id"), item.text("organization_id"), item.text("digest"), item.revision());
    }

    static Item write(DeskCount count) {
        return ItemWriter.item("desk_count", countKey(count.organizationId()))
                .with("organization_id", count.organizationId())
                .with("day", count.day())
                .with("count", count.count());
    }

    static DeskCount count(Item item) {
        return new DeskCount(
                item.text("organization_id"), LocalDate.parse(item.text("day")), item.number("count"), item.revision());
    }
}
