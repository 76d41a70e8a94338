package usersauth.http;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import usersauth.documents.ConsentLine;
import usersauth.documents.DeskConsents;
import usersauth.documents.GymDocument;
import usersauth.documents.GymDocuments;
import usersauth.documents.OwnConsents;
import usersauth.documents.Publishing;
import usersauth.documents.Wording;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.staff.Authority;
import usersauth.support.Json;

/** A gym's documents and the decisions on them, as callers see them. */
public final class DocumentView {
    private DocumentView() {}

    public static Map<String, Object> of(Publishing.Published published) {
        GymDocument document = published.document();
        Map<String, Object> texts = new LinkedHashMap<>();
        published.texts().forEach((locale, wording) -> texts.put(locale, of(wording)));
        return Json.object(
                "type", document.type(),
                "version", document.version(),
                "required", document.required(),
                "validMonths", document.validMonths(),
                "texts", texts);
    }

    public static Map<String, Object> of(OwnConsents.Shown shown) {
        GymDocument document = shown.document();

        return Json.object(
                "type",
                document.type(),
                "version",
                document.version(),
                "required",
                document.required(),
                "locale",
                shown.locale(),
                "title",
                shown.wording().title(),
                "body",
                shown.wording().body(),
                "granted",
                shown.grant() != null,
                "expiresAt",
                shown.expiresAt());
    }

    /** For staff, who do not learn the person's network address or browser. */
    public static Map<String, Object> of(DeskConsents.Evidence evidence) {
        Map<String, Object> view = of(evidence.line());
        view.putAll(of(evidence.wording()));
        if (evidence.isTextLost()) {
            view.put("textLost", true);
        }
        return view;
    }

    /** What a card or a membership gains. */
    public static Map<String, Object> standing(GymDocuments documents, Member member, Instant now) {
        return Json.object(
                "documentsDue", documents.dueFrom(member, now), "consents", documents.grantedBy(member, now));
    }

    /** @deprecated Without the user, it misses that a guardian's grant has ended. */
    @Deprecated
    public static Map<String, Object> standing(GymDocuments documents, Membership membership, Instant now) {
        return Json.object(
                "documentsDue", documents.dueFrom(membership, now), "consents", documents.grantedBy(membership, now));
    }

    public static Map<String, Object> card(Member member, Authority caller, GymDocuments documents, Instant now) {
        Map<String, Object> card = MemberView.withExpiry(MemberView.card(member, caller), member, now);
        card.putAll(standing(documents, member, now));
        return card;
    }

    /** A row of the member list. */
    public static Map<String, Object> row(Member member, Authority caller, GymDocuments documents, Instant now) {
        Map<String, Object> row = MemberView.row(member, caller, now);
        row.put("documentsDue", documents.dueFrom(member, now));
        return row;
    }

    static Map<String, Object> exported(ConsentLine line) {
        Map<String, Object> view = of(line);
        view.putAll(Json.object(
                "organizationId", line.organizationId(),
                "sourceIp", line.source().origin().sourceIp(),
                "userAgent", line.source().origin().userAgent()));
        return view;
    }

    private static Map<String, Object> of(ConsentLine line) {
        return Json.object(
                "type", line.type(),
                "version", line.decision().version(),
                "locale", line.decision().locale(),
                "granted", line.decision().granted(),
                "at", line.decision().at(),
                "actor", AuditView.of(line.source().actor()),
                "via", line.source().way(),
                "sha256", line.sha256());
    }

    private static Map<String, Object> of(Wording wording) {
        return Json.object("title", wording.title(), "body", wording.body());
    }
}
