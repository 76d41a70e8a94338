package usersauth.documents;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Change;
import usersauth.legal.Consent;
import usersauth.membership.Decision;
import usersauth.membership.GymLedgerLine;
import usersauth.support.Actor;

/**
 * One grant or withdrawal in a person's ledger. Only erasure ever changes it, though it may move to another user.
 *
 * @param sha256 of the {@link Wording} that was granted
 */
public record ConsentLine(
        String userId,
        String organizationId,
        String id,
        String type,
        Decision decision,
        String sha256,
        Source source,
        long revision,
        @Nullable String firstUserId)
        implements GymLedgerLine {
    /** Of a fixed length, so that positions sort by time. */
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    public ConsentLine(
            String userId,
            String organizationId,
            String id,
            String type,
            Decision decision,
            String sha256,
            Source source,
            long revision) {
        this(userId, organizationId, id, type, decision, sha256, source, revision, null);
    }

    public enum Way {
        /** In the person's own session, or their guardian's. */
        ONLINE,
        /** Staff noted a signature. */
        PAPER,
        /** Staff noted a withdrawal. */
        DESK
    }

    /** Who made a decision, and how. Only one that the person made online has an origin. */
    public record Source(Actor actor, Way way, Consent.Origin origin) {}

    public String position() {
        return TIME.format(decision.at()) + "#" + id;
    }

    DocumentText.Id text() {
        return new DocumentText.Id(type, decision.version(), decision.locale());
    }

    @Override
    public boolean isPersonal() {
        return !source.origin().equals(Consent.Origin.ERASED);
    }

    @Override
    public ConsentLine erased() {
        Source left = new Source(source.actor(), source.way(), Consent.Origin.ERASED);
        return new ConsentLine(userId, organizationId, id, type, decision, sha256, left, revision, firstUserId);
    }

    @Override
    public void follow(Account heir, Change change) {
        change.remove(this)
                .put(new ConsentLine(
                        heir.user().id(),
                        organizationId,
                        id,
                        type,
                        decision,
                        sha256,
                        source,
                        NEW,
                        requireNonNullElse(firstUserId, userId)));
    }
}
