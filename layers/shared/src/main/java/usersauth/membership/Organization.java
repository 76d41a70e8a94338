package usersauth.membership;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import usersauth.account.Stored;

/**
 * A gym's own settings. A gym may have members and none of these stored.
 *
 * @param name as its owner typed it, so text wherever it is shown; null until it is set
 * @param locale {@code en}, {@code he} or {@code ru}
 * @param closedAt null while it is open. Nothing opens it again
 */
public record Organization(
        String organizationId,
        @Nullable String name,
        String locale,
        long revision,
        @Nullable Instant closedAt) implements Stored {
    private static final String DEFAULT_LOCALE = "he";

    public Organization(String organizationId, @Nullable String name, String locale, long revision) {
        this(organizationId, name, locale, revision, null);
    }

    public static Organization unnamed(String organizationId) {
        return new Organization(organizationId, null, DEFAULT_LOCALE, NEW);
    }

    /** The URL with this gym's locale in the place of <code>{locale}</code>. */
    public String localize(String url) {
        return url.replace("{locale}", locale);
    }
}
