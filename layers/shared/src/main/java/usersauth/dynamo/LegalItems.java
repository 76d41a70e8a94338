package usersauth.dynamo;

import usersauth.legal.Consent;
import usersauth.legal.LegalDocument;

/** The stored format of the product's legal documents and of their acceptances, both ways. */
final class LegalItems {
    private LegalItems() {}

    static Item write(LegalDocument document) {
        return ItemWriter.item("legal_document", Key.document(document))
                .with("id", document.id())
                .with("type", document.type())
                .with("version", document.version())
                .with("locale", document.locale())
                .with("url", document.url())
                .with("published_at", document.publishedAt())
                .with("retired_at", document.retiredAt());
    }

    static LegalDocument document(Item item) {
        return new LegalDocument(
                item.text("type"),
                item.text("version"),
                item.text("locale"),
                item.text("url"),
                item.time("published_at"),
                item.revision(),
                item.optionalTime("retired_at"));
    }

    static Item write(Consent consent) {
        return ItemWriter.child("consent", consent.userId(), Key.CONSENT + consent.documentId())
                .with("document_id", consent.documentId())
                .with("type", consent.type())
                .with("version", consent.version())
                .with("locale", consent.locale())
                .with("accepted_at", consent.acceptedAt())
                .with("source_ip", consent.origin().sourceIp())
                .with("user_agent", consent.origin().userAgent());
    }

    static Consent consent(Item item) {
        return new Consent(
                item.text("user_id"),
                item.text("document_id"),
                item.text("type"),
                item.text("version"),
                item.text("locale"),
                item.time("accepted_at"),
                new Consent.Origin(item.optionalText("source_ip"), item.optionalText("user_agent")),
                item.revision());
    }
}
