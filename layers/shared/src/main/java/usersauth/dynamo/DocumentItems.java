package usersauth.dynamo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import usersauth.documents.ConsentLine;
import usersauth.documents.DocumentText;
import usersauth.documents.GymDocument;
import usersauth.documents.GymDocuments;
import usersauth.documents.Wording;
import usersauth.internal.gyms.DocumentVersion;
import usersauth.legal.Consent;
import usersauth.membership.Decision;
import usersauth.membership.Decisions;
import usersauth.support.Codes;

/** The stored format of a gym's documents and of the decisions on them, both ways. */
final class DocumentItems {
    static final String OF_GYM = "DOCUMENTS#";

    private DocumentItems() {}

    static Key key(String organizationId) {
        return new Key(OF_GYM + organizationId, "CURRENT");
    }

    /** Padded, so that a type's texts sort by version. */
    static Key key(String organizationId, DocumentText.Id text) {
        return new Key(
                OF_GYM + organizationId,
                textsOf(text.type()) + String.format(Locale.ROOT, "%010d#%s", text.version(), text.locale()));
    }

    static String textsOf(String type) {
        return "TEXT#" + type + "#";
    }

    /** It sorts before the devices, and so outside what requests read. A gym's id may hold a "#", but no tab. */
    static String linesIn(String organizationId) {
        return "DECISION#" + organizationId + "\t";
    }

    static Item write(GymDocuments documents) {
        Item byType = Item.nested();
        for (GymDocument document : documents.all()) {
            byType.with(
                    document.type(),
                    Item.nested()
                            .with("version", document.version())
                            .with("required", document.required())
                            .with("valid_months", document.validMonths())
                            .with("locales", document.locales()));
        }
        return ItemWriter.item("gym_documents", key(documents.organizationId()))
                .with("organization_id", documents.organizationId())
                .with("documents", byType);
    }

    static GymDocuments documents(Item item) {
        List<GymDocument> all = new ArrayList<>();
        forEach(
                item,
                "documents",
                (type, document) -> all.add(new GymDocument(
                        type,
                        document.number("version"),
                        document.flag("required"),
                        document.number("valid_months") == 0 ? null : (int) document.number("valid_months"),
                        document.textSet("locales").stream().sorted().toList())));
        return new GymDocuments(item.text("organization_id"), all, item.revision());
    }

    static Item write(DocumentText text) {
        return ItemWriter.item("document_text", key(text.organizationId(), text.id()))
                .with("organization_id", text.organizationId())
                .with("type", text.id().type())
                .with("version", text.id().version())
                .with("locale", text.id().locale())
                .with("title", text.wording().title())
                .with("body", text.wording().body())
                .with("published_at", text.publishedAt());
    }

    static DocumentText text(Item item) {
        return new DocumentText(
                item.text("organization_id"),
                new DocumentText.Id(item.text("type"), item.number("version"), item.text("locale")),
                new Wording(item.text("title"), item.text("body")),
                item.time("published_at"),
                item.revision());
    }

    static Item write(DocumentVersion highest) {
        return ItemWriter.item(
                        "document_version", new Key("VERSIONS#" + highest.organizationId(), "TYPE#" + highest.type()))
                .with("organization_id", highest.organizationId())
                .with("type", highest.type())
                .with("version", highest.version())
                .with("locales", highest.locales())
                .with("listed", highest.listed() ? true : null);
    }

    static DocumentVersion version(Item item) {
        return new DocumentVersion(
                item.text("organization_id"),
                item.text("type"),
                item.number("version"),
                item.textSet("locales"),
                item.flag("listed"),
                item.revision());
    }

    static Item write(ConsentLine line) {
        ConsentLine.Source source = line.source();
        return write(
                        line.decision(),
                        ItemWriter.child(
                                "gym_consent", line.userId(), linesIn(line.organizationId()) + line.position()))
                .with("organization_id", line.organizationId())
                .with("id", line.id())
                .with("type", line.type())
                .with("sha256", line.sha256())
                .with("actor_type", source.actor().type())
                .with("actor_id", source.actor().id())
                .with("impersonator", source.actor().impersonator())
                .with("via", source.way())
                .with("source_ip", source.origin().sourceIp())
                .with("user_agent", source.origin().userAgent())
                .with("first_user_id", line.firstUserId());
    }

    static ConsentLine line(Item item) {
        return new ConsentLine(
                item.text("user_id"),
                item.text("organization_id"),
                item.text("id"),
                item.text("type"),
                decision(item),
                item.text("sha256"),
                new ConsentLine.Source(
                        AuditItems.actor(item),
                        Codes.parse(ConsentLine.Way.class, item.text("via")),
                        new Consent.Origin(item.optionalText("source_ip"), item.optionalText("user_agent"))),
                item.revision(),
                item.optionalText("first_user_id"));
    }

    static void write(Decisions decisions, Item membership) {
        Item byType = Item.nested();
        decisions.byType().forEach((type, decision) -> byType.with(type, write(decision, Item.nested())));
        membership.with("decisions", decisions.byType().isEmpty() ? null : byType);
    }

    static Decisions decisions(Item membership) {
        Map<String, Decision> byType = new HashMap<>();
        forEach(membership, "decisions", (type, decision) -> byType.put(type, decision(decision)));
        return new Decisions(byType);
    }

    private static Item write(Decision decision, Item item) {
        return item.with("granted", decision.granted())
                .with("version", decision.version())
                .with("locale", decision.locale())
                .with("at", decision.at())
                .with("while_waiting", decision.whileWaiting() ? true : null)
                .with("on_paper", decision.onPaper() ? true : null);
    }

    private static Decision decision(Item item) {
        return new Decision(
                item.flag("granted"),
                item.number("version"),
                item.text("locale"),
                item.time("at"),
                item.flag("while_waiting"),
                item.flag("on_paper"));
    }

    private static void forEach(Item item, String name, BiConsumer<String, Item> visitor) {
        Item map = item.nested(name);
        if (map != null) {
            map.attributes().forEach((key, value) -> visitor.accept(key, new Item(value.m())));
        }
    }
}
