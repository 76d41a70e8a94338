package usersauth.legal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import usersauth.account.Stored;

/** One line of the ledger. Only erasure ever changes it. */
public record Consent(
        String userId,
        String documentId,
        String type,
        String version,
        String locale,
        Instant acceptedAt,
        Origin origin,
        long revision)
        implements Stored {

    public record Origin(
            @Nullable String sourceIp, @Nullable String userAgent) {
        static final Origin ERASED = new Origin(null, null);
    }

    public boolean isPersonal() {
        return !origin.equals(Origin.ERASED);
    }

    public Consent erased() {
        return new Consent(userId, documentId, type, version, locale, acceptedAt, Origin.ERASED, revision);
    }
}
