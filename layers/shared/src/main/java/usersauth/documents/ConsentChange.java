package usersauth.documents;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.audit.AuditEntry;
import usersauth.internal.DailyLimit;
import usersauth.membership.Decision;
import usersauth.membership.Decisions;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.outbox.Event;
import usersauth.support.Codes;
import usersauth.support.Problem;

/**
 * What one grant or withdrawal writes, whoever makes it. It does not rest on the gym's documents, or a gym's members
 * would contend for that item: a grant that races a new version is for the one that was read, and counts no longer.
 */
record ConsentChange(Member member, GymDocuments documents, ConsentLine.Source source, Change change) {
    /** Sooner than this, a grant of what is granted is a repeated request and not a renewal. */
    private static final Duration REPEAT = Duration.ofDays(1);

    private static final int GRANTS_PER_DAY = 50;
    private static final DailyLimit LIMIT = new DailyLimit(GRANTS_PER_DAY, Problem.TOO_MANY_GRANTS);

    /** Empty if there is nothing to write. */
    Optional<Membership> grant(DocumentText.Id text, Wording wording, DocumentStore store) {
        GymDocument document = documents.get(text.type());
        Decision last = document.grantBy(member, change.now());
        // A teenager's own word outlasts the signature that staff noted.
        boolean outlasts = last != null
                && source.way() == ConsentLine.Way.ONLINE
                && !member.user().isChild()
                && member.endOf(last) != null;
        if (last != null
                && !outlasts
                && (document.validMonths() == null
                        || change.now().isBefore(last.at().plus(REPEAT)))) {
            return Optional.empty();
        }
        requireWithinLimit(store);
        return Optional.of(write(true, text, wording));
    }

    /** The ledger never shrinks. Each line raises the membership's revision, so most members need no count. */
    private void requireWithinLimit(DocumentStore store) {
        Membership place = member.membership();
        if (place.eventRevision() < GRANTS_PER_DAY) {
            return;
        }
        LocalDate today = DailyLimit.dayOf(change.now());
        // A withdrawal may lie between any two grants, and a few more before the first.
        long granted = store.ledger(place.userId(), place.organizationId(), null, 3 * GRANTS_PER_DAY).stream()
                .map(ConsentLine::decision)
                .filter(decision ->
                        decision.granted() && !DailyLimit.dayOf(decision.at()).isBefore(today))
                .count();
        LIMIT.allowOneMore(granted, change.now());
    }

    /** Also of a grant that has expired, which a longer validity would bring back. Empty if there is none. */
    Optional<Membership> withdraw(String type, DocumentStore store) {
        Decision last = latest(documents.get(type).type());
        if (last == null || !last.granted()) {
            return Optional.empty();
        }
        DocumentText.Id text = new DocumentText.Id(type, last.version(), last.locale());
        // A withdrawal is never refused, not even if the words are lost.
        return Optional.of(write(
                false,
                text,
                store.textsLeft(documents.organizationId(), List.of(text)).getOrDefault(text, Wording.LOST)));
    }

    private Membership write(boolean granted, DocumentText.Id text, Wording wording) {
        Membership before = member.membership();
        String userId = before.userId();
        String gym = before.organizationId();
        String type = text.type();
        Decision last = latest(type);
        // The ledger is in the order of these times, and two instances' clocks can differ.
        Instant at = last == null || last.at().isBefore(change.now())
                ? change.now()
                : last.at().plusMillis(1);
        Decision decision = new Decision(
                granted,
                text.version(),
                text.locale(),
                at,
                member.user().isWaiting() || member.waitsUnderAddress(),
                source.way() == ConsentLine.Way.PAPER);

        Map<String, Decision> decisions =
                new HashMap<>(before.file().decisions().byType());
        decisions.keySet().removeIf(other -> documents.find(other).isEmpty());
        decisions.put(type, decision);
        Membership after = before.with(before.file().with(new Decisions(decisions)));

        long revision = after.written().eventRevision();
        String id = UUID.randomUUID().toString();
        AuditEntry.Action action = granted ? AuditEntry.Action.CONSENT_GRANTED : AuditEntry.Action.CONSENT_WITHDRAWN;
        change.put(member.user())
                .put(after)
                .listedAlready(userId)
                .put(new ConsentLine(userId, gym, id, type, decision, wording.sha256(), source, Stored.NEW))
                .audit(AuditEntry.of(action, userId)
                        .in(gym)
                        .changing(List.of(type))
                        .via(Codes.of(source.way())))
                .emit(
                        granted
                                ? new Event.ConsentGranted(userId, gym, type, text.version(), revision)
                                : new Event.ConsentWithdrawn(userId, gym, type, text.version(), revision));
        return after.written();
    }

    private @Nullable Decision latest(String type) {
        return member.membership().file().decisions().on(type);
    }
}
