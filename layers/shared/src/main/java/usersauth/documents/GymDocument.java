package usersauth.documents;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.membership.Decision;
import usersauth.membership.Member;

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
    /** The member's grant of it, if one counts. */
    @Nullable
    Decision grantBy(Member member, Instant now) {
        Decision latest = member.membership().file().decisions().on(type);
        Instant end = latest == null ? null : member.endOf(latest);
        return isGranted(latest, now) && (end == null || now.isBefore(end)) ? latest : null;
    }

    /** The earlier of its expiry and of the end that the member's age gives it. */
    @Nullable
    Instant endOf(Decision grant, Member member) {
        return Stream.of(expiryOf(grant), member.endOf(grant))
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    /** Whoever made it. A later version counts too: this may come from a cache that is a few seconds old. */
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
