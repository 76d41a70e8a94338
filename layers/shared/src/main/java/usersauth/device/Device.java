package usersauth.device;

import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import usersauth.account.Change;
import usersauth.account.Holding;
import usersauth.support.Digests;

/**
 * A push token.
 *
 * @param createdAt when it was last registered
 */
public record Device(
        String userId,
        String token,
        String platform,
        Instant createdAt,
        @Nullable Instant deletedAt,
        long revision) implements Holding {

    /** How many tokens a user keeps, open and closed together. An earlier release may have stored more. */
    public static final int KEPT = 20;

    /** The order in which tokens are worth keeping: the open ones first, and of each kind the latest first. */
    public static final Comparator<Device> KEPT_FIRST = Comparator.comparing(Device::isOpen)
            .thenComparing(Device::createdAt)
            .thenComparing(Device::token)
            .reversed();

    @Override
    public boolean isOpen() {
        return deletedAt == null;
    }

    @Override
    public void end(Change change) {
        change.put(new Device(userId, token, platform, createdAt, change.now(), revision));
    }

    /** Stands for a token in keys, which reach the table's stream and have a length limit. */
    public static String digest(String token) {
        return Digests.sha256(token);
    }
}
