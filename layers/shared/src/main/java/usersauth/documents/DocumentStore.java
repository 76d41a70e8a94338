package usersauth.documents;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

public interface DocumentStore {
    /** An entry for each gym, also one that has no document, in one call for up to 100. */
    Map<String, GymDocuments> documentsOf(Collection<String> organizationIds);

    default GymDocuments documentsOf(String organizationId) {
        return requireNonNull(documentsOf(List.of(organizationId)).get(organizationId));
    }

    /** All of them. A read can see a new version a moment before its texts, and then tries again. */
    Map<DocumentText.Id, Wording> texts(String organizationId, Collection<DocumentText.Id> ids);

    /** The same where the texts are older than what names them, so that one which is absent has been lost. */
    default Map<DocumentText.Id, Wording> textsLeft(String organizationId, Collection<DocumentText.Id> ids) {
        return texts(organizationId, ids);
    }

    /** Every text of the highest version that this type ever had. */
    List<DocumentText> latestTexts(String organizationId, String type);

    /** One person's lines in one gym, newest first, from the one with this {@link ConsentLine#position} on. */
    List<ConsentLine> ledger(String userId, String organizationId, @Nullable String from, int limit);
}
