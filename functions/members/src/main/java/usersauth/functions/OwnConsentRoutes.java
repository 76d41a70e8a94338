package usersauth.functions;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import usersauth.account.Account;
import usersauth.documents.OwnConsents;
import usersauth.documents.Signature;
import usersauth.http.DocumentView;
import usersauth.http.Request;
import usersauth.http.Response;
import usersauth.lambda.DocumentWiring;
import usersauth.legal.LegalDocument;
import usersauth.membership.Decision;
import usersauth.membership.Membership;

/** A gym's documents, for somebody who holds a place there. */
final class OwnConsentRoutes {
    private final OwnConsents consents;

    OwnConsentRoutes(DocumentWiring wiring) {
        consents = wiring.ownConsents();
    }

    Response list(Account account, Request request) {
        return Response.ok(Map.of(
                "documents",
                consents.list(account, gym(request), locale(request)).stream()
                        .map(shown ->
                                listed(shown, account.membershipOf(gym(request)).orElseThrow()))
                        .toList()));
    }

    private static Map<String, Object> listed(OwnConsents.Shown shown, Membership membership) {
        Map<String, Object> view = DocumentView.of(shown);
        Decision latest = membership.file().decisions().on(shown.document().type());
        if (latest != null
                && latest.granted()
                && latest.version() < shown.document().version()) {
            view.put("changedSinceGrant", true);
        }
        return view;
    }

    Response grant(Account account, Request request) {
        Signature signature = Signature.parse(request.json());
        return Response.ok(DocumentView.of(
                consents.grant(account, gym(request), DocumentRoutes.type(request), signature, request.origin())));
    }

    Response withdraw(Account account, Request request) {
        return Response.ok(DocumentView.of(consents.withdraw(
                account, gym(request), DocumentRoutes.type(request), locale(request), request.origin())));
    }

    private static String gym(Request request) {
        return requireNonNullElse(request.pathParameter("organizationId"), "");
    }

    /** The language of a tag such as he-IL. */
    private static String locale(Request request) {
        return LegalDocument.locale(requireNonNullElse(request.queryParameter("locale"), ""))
                .split("-", 2)[0];
    }
}
