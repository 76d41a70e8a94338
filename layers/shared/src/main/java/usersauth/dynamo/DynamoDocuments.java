package usersauth.dynamo;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import usersauth.documents.ConsentLine;
import usersauth.documents.DocumentStore;
import usersauth.documents.DocumentText;
import usersauth.documents.GymDocuments;
import usersauth.documents.Wording;
import usersauth.support.Conflict;
import usersauth.support.Text;

public final class DynamoDocuments implements DocumentStore {
    private static final int LOCALES = 3;

    /** Longer than any real one, and short enough for a key if a cursor was forged. */
    private static final int MAX_POSITION_LENGTH = 80;

    private final Table table;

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
        List<Key> keys =
                ids.stream().map(id -> DocumentItems.key(organizationId, id)).toList();
        return Conflict.retry(conflicts -> {
            Map<DocumentText.Id, Wording> found = table.getAll(keys).values().stream()
                    .map(item -> (DocumentText) ItemReader.read(item))
                    .collect(Collectors.toMap(DocumentText::id, DocumentText::wording));
            if (!found.keySet().containsAll(ids)) {
                throw new Conflict();
            }
            return found;
        });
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
