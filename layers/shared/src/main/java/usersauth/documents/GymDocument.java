package usersauth.documents;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import usersauth.membership.Decision;

/**
 * The current version of one of a gym's documents, without its texts.
 *
 * @param validMonths how long a grant counts, also one that was made before this was set; null for ever
 * @param locales those in which it is offered, in alphabetical order
 */
public record GymDocument(
        String type,
        long version,
        boolean required,
        @Nullable Integer validMonths,
        List<String> locales) {
    /** A later version counts too: this may come from a cache that is a few seconds old. */
    public boolean isGranted(@Nullable Decision latest, Instant now) {
        if (latest == null || !latest.granted() || latest.version() < version) {
            return false;
        }
        Instant expiry = expiryOf(latest);
        return expiry == null || now.isBefore(expiry);
    }

    public @Nullable Instant expiryOf(Decision grant) {
        return validMonths == null
                ? null
                : grant.at().atOffset(ZoneOffset.UTC).plusMonths(validMonths).toInstant();
    }

    DocumentText.Id textIn(String locale) {
        return new DocumentText.Id(type, version, locale);
    }
}
