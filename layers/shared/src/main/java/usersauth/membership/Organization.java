package usersauth.membership;

import org.jspecify.annotations.Nullable;
import usersauth.account.Stored;

/**
 * A gym's own settings. A gym may have members and none of these stored.
 *
 * @param name as its owner typed it, so text wherever it is shown; null until it is set
 * @param locale {@code en}, {@code he} or {@code ru}
 */
public record Organization(String organizationId, @Nullable String name, String locale, long revision)
        implements Stored {
    private static final String DEFAULT_LOCALE = "he";

    public static Organization unnamed(String organizationId) {
        return new Organization(organizationId, null, DEFAULT_LOCALE, NEW);
    }

    /** The URL with this gym's locale in the place of <code>{locale}</code>. */
    public String localize(String url) {
        return url.replace("{locale}", locale);
    }
}
