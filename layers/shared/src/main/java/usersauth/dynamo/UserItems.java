package usersauth.dynamo;

import java.util.HashSet;
import java.util.Set;
import usersauth.account.ClearedName;
import usersauth.account.Email;
import usersauth.account.Identity;
import usersauth.account.Lifetime;
import usersauth.account.Login;
import usersauth.account.MergedRecord;
import usersauth.account.User;
import usersauth.profile.ProfileField;
import usersauth.support.Codes;

/** The stored format of a user, and of what points at one, both ways. */
final class UserItems {
    private UserItems() {}

    static Item write(User user) {
        Item item = ItemWriter.item("user", Key.user(user.id(), Key.PROFILE))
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

    static User user(Item item) {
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
                item.revision(),
                Math.max(1, item.number("format")),
                FamilyItems.family(item));
    }

    static Item write(Identity identity) {
        return ItemWriter.item("identity", Key.identity(identity.clerkId()))
                .with("clerk_id", identity.clerkId())
                .with("user_id", identity.userId())
                .with("deleted_at", identity.deletedAt());
    }

    static Identity identity(Item item) {
        return new Identity(
                item.text("clerk_id"), item.optionalText("user_id"), item.optionalTime("deleted_at"), item.revision());
    }

    static Item write(MergedRecord merged) {
        return ItemWriter.item("merged_record", Key.mergedRecord(merged.userId(), merged.mergedUserId()))
                .with("user_id", merged.userId())
                .with("merged_user_id", merged.mergedUserId())
                .with("vouched", merged.vouched() ? true : null);
    }

    static MergedRecord mergedRecord(Item item) {
        return new MergedRecord(
                item.text("user_id"), item.text("merged_user_id"), item.revision(), item.flag("vouched"));
    }

    static Item write(ClearedName cleared) {
        return ItemWriter.item("cleared_name", Key.clearedName(cleared.userId(), cleared.field()))
                .with("user_id", cleared.userId())
                .with("field", cleared.field());
    }

    static ClearedName clearedName(Item item) {
        return new ClearedName(
                item.text("user_id"), Codes.parse(ProfileField.class, item.text("field")), item.revision());
    }
}
