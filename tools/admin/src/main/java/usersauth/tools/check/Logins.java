package usersauth.tools.check;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import usersauth.account.Email;
import usersauth.account.Identity;
import usersauth.account.Login;
import usersauth.account.User;
import usersauth.dynamo.Item;
import usersauth.dynamo.ItemWriter;
import usersauth.dynamo.Key;

/** The pointer and the claims by which a user is found. */
public final class Logins {
    private Logins() {}

    public static List<Item> itemsOf(User user) {
        List<Item> items = new ArrayList<>();
        Login login = user.login();
        if (login.clerkId() != null) {
            // A deletion counts on a live pointer's having its first revision.
            Instant deletedAt = user.lifetime().deletedAt();
            items.add(ItemWriter.write(new Identity(login.clerkId(), user.id(), deletedAt, deletedAt == null ? 0 : 1)));
        }
        if (user.isLive()) {
            if (login.email() != null) {
                items.add(Item.at(Key.emailClaim(login.email()))
                        .with("item_type", Derived.EMAIL_CLAIM)
                        .with("user_id", user.id()));
            }
            login.otherEmails().forEach(email -> items.add(secondClaim(email, user.id())));
        }
        return items;
    }

    /** Both claims on each address, since either makes it somebody's. */
    public static List<Key> claimKeysOf(User user) {
        return user.login().addresses().stream()
                .flatMap(email -> Stream.of(Key.emailClaim(email), Key.secondEmailClaim(email)))
                .toList();
    }

    static Item secondClaim(Email email, String userId) {
        return Item.at(Key.secondEmailClaim(email))
                .with("item_type", Derived.SECOND_EMAIL_CLAIM)
                .with("user_id", userId);
    }
}
