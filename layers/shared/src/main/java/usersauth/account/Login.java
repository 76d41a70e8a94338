package usersauth.account;

import org.jspecify.annotations.Nullable;

/**
 * The part of a user that follows Clerk.
 *
 * @param clerkId null for an imported user who has not signed up
 * @param email null once the address has gone to somebody else; while it is set, a live user holds its claim
 * @param clerkUpdatedAt Clerk's {@code updated_at} of the newest record applied, which orders webhooks
 */
public record Login(
        @Nullable String clerkId,
        @Nullable Email email,
        @Nullable String imageUrl,
        long clerkUpdatedAt) {

    public static Login unlinked(Email email) {
        return new Login(null, email, null, 0);
    }

    static Login of(ClerkUser source, @Nullable Email email) {
        return new Login(source.id(), email, source.imageUrl(), source.updatedAt());
    }
}
