package usersauth.legal;

import static java.util.Objects.requireNonNull;

import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.AccountStore;
import usersauth.account.Caller;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.account.User;
import usersauth.audit.AuditEntry;
import usersauth.outbox.Event;
import usersauth.support.FieldErrors;
import usersauth.support.Flaw;
import usersauth.support.Json;

/** Records that a person accepted documents. Accepting a version in one locale counts for all of its locales. */
public final class Consents {
    private static final String FIELD = "documentIds";
    /** With their events, the user and the audit entry, this many fit in one transaction. */
    private static final int MAX_DOCUMENTS = 49;

    private final AccountStore store;
    private final InstantSource clock;

    public Consents(AccountStore store, InstantSource clock) {
        this.store = store;
        this.clock = clock;
    }

    public Account record(Account read, Json body, Catalogue catalogue, Consent.Origin origin) {
        FieldErrors errors = new FieldErrors();
        errors.allowOnly(Set.of(FIELD), body.values().keySet());
        List<LegalDocument> documents = errors.check(FIELD, () -> documents(body.get(FIELD), catalogue));
        errors.throwIfAny();
        return Caller.edit(
                store, read, Account.Scope.SUMMARY, account -> record(account, requireNonNull(documents), origin));
    }

    private Account record(Account account, List<LegalDocument> documents, Consent.Origin origin) {
        Change change = new Change(clock.instant());
        User user = account.user();
        for (LegalDocument document : documents) {
            if (!document.isAcceptedBy(user)) {
                Map<String, String> accepted = new TreeMap<>(user.acceptedVersions());
                accepted.put(document.type(), document.version());
                user = user.accepting(accepted);
                change.put(new Consent(
                                user.id(),
                                document.id(),
                                document.type(),
                                document.version(),
                                document.locale(),
                                change.now(),
                                origin,
                                Stored.NEW))
                        .emit(new Event.ConsentRecorded(user.id(), document.id()));
            }
        }
        if (change.actions().isEmpty()) {
            return account;
        }
        store.commit(change.put(user).audit(AuditEntry.of(AuditEntry.Action.CONSENT_RECORDED, user.id())));
        return account.after(user);
    }

    private static List<LegalDocument> documents(@Nullable Object value, Catalogue catalogue) {
        if (!(value instanceof List<?> ids)) {
            throw (value == null ? Flaw.REQUIRED : Flaw.INVALID_TYPE).refuse();
        }
        if (ids.isEmpty() || ids.size() > MAX_DOCUMENTS) {
            throw (ids.isEmpty() ? Flaw.REQUIRED : Flaw.TOO_LONG).refuse();
        }
        return ids.stream().map(id -> current(id, catalogue)).toList();
    }

    private static LegalDocument current(@Nullable Object id, Catalogue catalogue) {
        if (!(id instanceof String)) {
            throw Flaw.INVALID_TYPE.refuse();
        }
        LegalDocument document = catalogue.all().stream()
                .filter(candidate -> candidate.id().equals(id))
                .findFirst()
                .orElseThrow(Flaw.UNKNOWN_DOCUMENT::refuse);
        if (!catalogue.isCurrent(document)) {
            throw Flaw.SUPERSEDED_DOCUMENT.refuse();
        }
        return document;
    }
}
