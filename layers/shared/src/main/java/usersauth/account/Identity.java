package usersauth.account;

import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Points a Clerk id at its user, and never at another. After a deletion it stays as a tombstone, without a user if we
 * never saw one, so that a late webhook or an unexpired token cannot bring the person back.
 */
public record Identity(
        String clerkId, @Nullable String userId, @Nullable Instant deletedAt, long revision) implements Stored {
    private static final Pattern CLERK_ID = Pattern.compile("[\\w-]{1,128}");

    public static Identity of(String clerkId, String userId) {
        return new Identity(clerkId, userId, null, NEW);
    }

    /** A pointer is written once and then buried once, so its revision is known without a read. */
    static Identity tombstoneOver(String clerkId, String userId, Instant now) {
        return new Identity(clerkId, userId, now, NEW + 1);
    }

    public static boolean isClerkId(String text) {
        return CLERK_ID.matcher(text).matches();
    }

    Optional<String> liveUserId() {
        return deletedAt == null ? Optional.ofNullable(userId) : Optional.empty();
    }
}
