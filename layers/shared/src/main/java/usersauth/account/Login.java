package usersauth.account;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The part of a user that follows Clerk. A live user holds the claim on each address here.
 *
 * @param clerkId null for an imported user who has not signed up
 * @param email the main address; null if the user holds none
 * @param clerkUpdatedAt Clerk's {@code updated_at} of the newest record applied, which orders webhooks
 * @param otherEmails the other addresses that Clerk lists as verified
 */
public record Login(
        @Nullable String clerkId,
        @Nullable Email email,
        @Nullable String imageUrl,
        long clerkUpdatedAt,
        Set<Email> otherEmails) {

    /** Of somebody whom a gym added by first name and phone. */
    public static final Login EMPTY = new Login(null, null, null, 0);

    public Login {
        otherEmails = Set.copyOf(otherEmails);
    }

    public Login(@Nullable String clerkId, @Nullable Email email, @Nullable String imageUrl, long clerkUpdatedAt) {
        this(clerkId, email, imageUrl, clerkUpdatedAt, Set.of());
    }

    public static Login unlinked(Email email) {
        return new Login(null, email, null, 0);
    }

    public boolean isLinked() {
        return clerkId != null;
    }

    /** Whether the person has neither signed up nor any address. */
    public boolean isEmpty() {
        return clerkId == null && email == null && otherEmails.isEmpty();
    }

    public Set<Email> addresses() {
        Set<Email> all = new HashSet<>(otherEmails);
        if (email != null) {
            all.add(email);
        }
        return all;
    }

    /** Whether Clerk lists exactly our addresses as verified, and the main one as primary if it has one. */
    public boolean hasAddressesOf(ClerkUser source) {
        return addresses().equals(source.verifiedEmails())
                && (source.verifiedEmail() == null || Objects.equals(email, source.verifiedEmail()));
    }

    Login without(Email address) {
        Set<Email> others = new HashSet<>(otherEmails);
        others.remove(address);
        return new Login(clerkId, address.equals(email) ? null : email, imageUrl, clerkUpdatedAt, others);
    }
}
