package usersauth.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import usersauth.account.Change;
import usersauth.account.Holding;

/** A push token. */
public record Device(
        String userId,
        String token,
        String platform,
        Instant createdAt,
        @Nullable Instant deletedAt,
        long revision) implements Holding {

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
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
