package usersauth.documents;

import java.time.Instant;
import usersauth.account.Stored;

/** The words of one version in one locale. They are written once, and never changed or removed. */
public record DocumentText(String organizationId, Id id, Wording wording, Instant publishedAt, long revision)
        implements Stored {
    public record Id(String type, long version, String locale) {}
}
