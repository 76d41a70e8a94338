package usersauth.legal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import usersauth.account.User;

/** Every legal document at one moment. The highest version of each type is the current one, unless it is retired. */
public final class Catalogue {
    private final List<LegalDocument> documents;
    private final Map<String, List<LegalDocument>> currentByType = new TreeMap<>();

    public interface Store {
        List<LegalDocument> legalDocuments();
    }

    public Catalogue(List<LegalDocument> documents) {
        this.documents = List.copyOf(documents);
        Map<String, String> newest = new HashMap<>();
        for (LegalDocument document : documents) {
            newest.merge(
                    document.type(),
                    document.version(),
                    (one, other) -> LegalDocument.VERSION_ORDER.compare(one, other) > 0 ? one : other);
        }
        for (LegalDocument document : documents) {
            if (document.version().equals(newest.get(document.type()))) {
                currentByType
                        .computeIfAbsent(document.type(), type -> new ArrayList<>())
                        .add(document);
            }
        }
        currentByType
                .values()
                .removeIf(translations -> translations.stream().anyMatch(each -> each.retiredAt() != null));
    }

    public List<LegalDocument> all() {
        return documents;
    }

    /** The current version of each type: in that locale or its language, else in English, else in any. */
    public List<LegalDocument> current(String tag) {
        String locale = LegalDocument.locale(tag);
        return currentByType.values().stream()
                .map(translations -> in(locale, translations)
                        .or(() -> in(locale.split("-", 2)[0], translations))
                        .or(() -> in("en", translations))
                        .orElse(translations.get(0)))
                .toList();
    }

    public boolean isCurrent(LegalDocument document) {
        return currentByType.getOrDefault(document.type(), List.of()).contains(document);
    }

    /** A child never signs in, so it is the guardian who accepts the product's terms. */
    public boolean isPendingFor(User user) {
        if (user.isChild()) {
            return false;
        }
        for (List<LegalDocument> translations : currentByType.values()) {
            if (!translations.get(0).isAcceptedBy(user)) {
                return true;
            }
        }
        return false;
    }

    private static Optional<LegalDocument> in(String locale, List<LegalDocument> translations) {
        return translations.stream()
                .filter(document -> document.locale().equals(locale))
                .findFirst();
    }
}
