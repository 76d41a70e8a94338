package usersauth.documents;

import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import usersauth.account.AccountStore;
import usersauth.account.Change;
import usersauth.account.Stored;
import usersauth.audit.AuditEntry;
import usersauth.internal.gyms.DocumentVersion;
import usersauth.outbox.Event;
import usersauth.staff.Authority;
import usersauth.support.Conflict;

/** A gym's documents for its staff, and their publishing and deleting by its owners. */
public final class Publishing {
    /** The texts are by locale. */
    public record Published(GymDocument document, Map<String, Wording> texts) {}

    private final AccountStore accounts;
    private final DocumentStore store;
    private final DocumentsCache cache;
    private final InstantSource clock;

    public Publishing(AccountStore accounts, DocumentStore store, DocumentsCache cache, InstantSource clock) {
        this.accounts = accounts;
        this.store = store;
        this.cache = cache;
        this.clock = clock;
    }

    public List<Published> list(Authority caller) {
        List<GymDocument> documents = store.documentsOf(caller.organizationId()).all();
        Map<DocumentText.Id, Wording> texts = store.texts(
                caller.organizationId(),
                documents.stream()
                        .flatMap(each -> each.locales().stream().map(each::textIn))
                        .toList());
        return documents.stream()
                .map(document -> {
                    Map<String, Wording> own = new TreeMap<>();
                    document.locales().forEach(locale -> own.put(locale, texts.get(document.textIn(locale))));
                    return new Published(document, own);
                })
                .toList();
    }

    /** A draft that changes nothing writes nothing. */
    public Published publish(Authority asRead, DocumentDraft draft) {
        return Conflict.retry(conflicts -> {
            Authority caller = asRead.current(accounts, conflicts).owning();
            String gym = caller.organizationId();
            GymDocuments before = store.documentsOf(gym);
            GymDocument current = before.find(draft.type()).orElse(null);
            List<DocumentText> latest = store.latestTexts(gym, draft.type());
            List<DocumentText.Id> stored = latest.stream().map(DocumentText::id).toList();
            DocumentVersion highest = highestOf(gym, draft.type());
            highest = current == null ? highest : highest.with(current.version(), current.locales());
            for (DocumentText.Id text : stored) {
                highest = highest.with(text.version(), List.of(text.locale()));
            }
            long version = highest.version();
            List<DocumentText.Id> lost = highest.locales().stream()
                    .map(locale -> new DocumentText.Id(draft.type(), version, locale))
                    .filter(id -> !stored.contains(id))
                    .toList();
            // Nothing can show that the words are those which were signed, so they are a new version.
            GymDocument next = draft.after(lost.isEmpty() ? current : null, latest, version);
            if (!next.equals(current)) {
                Change change = new Change(clock.instant());
                // Unless they were only about to be visible.
                lost.forEach(id -> change.restOn(new DocumentText(gym, id, Wording.LOST, change.now(), Stored.NEW)));
                if (store instanceof DocumentVersion.Store) {
                    change.put(highest.with(next.version(), next.locales()).listed(true));
                }
                draft.texts().forEach((locale, wording) -> {
                    if (!stored.contains(next.textIn(locale))) {
                        change.put(new DocumentText(gym, next.textIn(locale), wording, change.now(), Stored.NEW));
                    }
                });
                change.put(before.with(next))
                        .emit(new Event.DocumentPublished(gym, next.type(), next.version(), before.revision() + 1));
                commit(change, caller, AuditEntry.Action.DOCUMENT_PUBLISHED, next.type());
            }
            return new Published(next, draft.texts());
        });
    }

    /** Its texts stay, for the ledger. Deleting what is not there is no error. */
    public void delete(Authority asRead, String type) {
        Conflict.retry(conflicts -> {
            Authority caller = asRead.current(accounts, conflicts).owning();
            GymDocuments before = store.documentsOf(caller.organizationId());
            DocumentVersion highest = highestOf(caller.organizationId(), type);
            if (before.find(type).isPresent() || highest.listed()) {
                Change change = new Change(clock.instant()).put(before.without(type));
                if (highest.listed()) {
                    change.put(highest.listed(false));
                }
                commit(change, caller, AuditEntry.Action.DOCUMENT_DELETED, type);
            }
            return before;
        });
    }

    private DocumentVersion highestOf(String gym, String type) {
        return store instanceof DocumentVersion.Store versions
                ? versions.highestVersion(gym, type)
                : DocumentVersion.none(gym, type);
    }

    private void commit(Change change, Authority caller, AuditEntry.Action action, String type) {
        change.audit(AuditEntry.ofGym(action, caller.organizationId()).changing(List.of(type)));
        accounts.commit(caller.membership() == null ? change : change.restOn(caller.membership()));
        cache.forget(caller.organizationId());
    }
}
