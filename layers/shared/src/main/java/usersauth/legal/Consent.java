package usersauth.legal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import usersauth.account.LedgerLine;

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
        implements LedgerLine {

    public record Origin(
            @Nullable String sourceIp, @Nullable String userAgent) {
        public static final Origin ERASED = new Origin(null, null);
    }

    @Override
    public boolean isPersonal() {
        return !origin.equals(Origin.ERASED);
    }

    @Override
    public Consent erased() {
        return new Consent(userId, documentId, type, version, locale, acceptedAt, Origin.ERASED, revision);
    }
}
