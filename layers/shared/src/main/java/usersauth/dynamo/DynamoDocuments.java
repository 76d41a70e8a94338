package usersauth.dynamo;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import usersauth.documents.ConsentLine;
import usersauth.documents.DocumentStore;
import usersauth.documents.DocumentText;
import usersauth.documents.GymDocuments;
import usersauth.documents.Wording;
import usersauth.internal.gyms.DocumentVersion;
import usersauth.support.Conflict;
import usersauth.support.Text;

public final class DynamoDocuments implements DocumentStore, DocumentVersion.Store {
    private static final int LOCALES = 3;

    /** Longer than any real one, and short enough for a key if a cursor was forged. */
    private static final int MAX_POSITION_LENGTH = 80;

    /** In characters, which is several gyms' worth of the largest documents. */
    private static final long MAX_REMEMBERED = 4_000_000;

    private final Table table;

    /** A text never changes, and lies in a partition that the authorizer reads too. */
    private final Map<Key, Wording> remembered = new HashMap<>();

    private long rememberedLength;

    public DynamoDocuments(Table table) {
        this.table = table;
    }

    @Override
    public Map<String, GymDocuments> documentsOf(Collection<String> organizationIds) {
        Map<Key, Item> items =
                table.getAll(organizationIds.stream().map(DocumentItems::key).toList());
        Map<String, GymDocuments> found = new HashMap<>();
        for (String id : organizationIds) {
            Item item = items.get(DocumentItems.key(id));
            found.put(id, item == null ? GymDocuments.none(id) : (GymDocuments) ItemReader.read(item));
        }
        return found;
    }

    @Override
    public Map<DocumentText.Id, Wording> texts(String organizationId, Collection<DocumentText.Id> ids) {
        return Conflict.retry(conflicts -> Optional.of(textsLeft(organizationId, ids))
                .filter(found -> found.keySet().containsAll(ids))
                .orElseThrow(Conflict::new));
    }

    @Override
    public Map<DocumentText.Id, Wording> textsLeft(String organizationId, Collection<DocumentText.Id> ids) {
        Map<DocumentText.Id, Wording> found = new HashMap<>();
        List<Key> lacking = new ArrayList<>();
        for (DocumentText.Id id : ids) {
            Key key = DocumentItems.key(organizationId, id);
            recall(key).ifPresentOrElse(wording -> found.put(id, wording), () -> lacking.add(key));
        }
        table.getAll(lacking).forEach((key, item) -> {
            DocumentText text = (DocumentText) ItemReader.read(item);
            found.put(text.id(), text.wording());
            remember(key, text.wording());
        });
        return found;
    }

    public synchronized void forget() {
        remembered.clear();
        rememberedLength = 0;
    }

    private synchronized Optional<Wording> recall(Key key) {
        return Optional.ofNullable(remembered.get(key));
    }

    private synchronized void remember(Key key, Wording wording) {
        if (rememberedLength > MAX_REMEMBERED) {
            forget();
        }
        remembered.put(key, wording);
        rememberedLength += key.pk().length()
                + key.sk().length()
                + wording.title().length()
                + wording.body().length();
    }

    @Override
    public DocumentVersion highestVersion(String organizationId, String type) {
        DocumentVersion none = DocumentVersion.none(organizationId, type);
        return table.get(DocumentItems.write(none).key())
                .map(DocumentItems::version)
                .orElse(none);
    }

    @Override
    public List<DocumentText> latestTexts(String organizationId, String type) {
        String start = DocumentItems.textsOf(type);
        List<DocumentText> texts = table
                .rangeDescending(DocumentItems.OF_GYM + organizationId, start, start + DynamoStore.LAST, LOCALES)
                .stream()
                .map(item -> (DocumentText) ItemReader.read(item))
                .toList();
        return texts.stream()
                .filter(text -> text.id().version() == texts.get(0).id().version())
                .toList();
    }

    @Override
    public List<ConsentLine> ledger(String userId, String organizationId, @Nullable String from, int limit) {
        String start = DocumentItems.linesIn(organizationId);
        String end = from == null ? DynamoStore.LAST : Text.asLine(from, MAX_POSITION_LENGTH);
        return table.rangeDescending(Key.USER + userId, start, start + end, limit).stream()
                .map(item -> (ConsentLine) ItemReader.read(item))
                .toList();
    }
}
