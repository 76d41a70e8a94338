package usersauth.functions;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import usersauth.account.Account;
import usersauth.account.User;
import usersauth.http.Authenticator;
import usersauth.http.Language;
import usersauth.http.Request;
import usersauth.http.Responder;
import usersauth.http.Response;
import usersauth.http.UserView;
import usersauth.lambda.HttpFunction;
import usersauth.lambda.Wiring;
import usersauth.legal.Catalogue;
import usersauth.legal.CatalogueCache;
import usersauth.legal.Consents;
import usersauth.priming.Rehearsal;
import usersauth.support.Codes;
import usersauth.support.Json;

/** {@code GET /legal/documents} and {@code POST /users/me/consents} */
public final class LegalHandler extends HttpFunction {
    private final Authenticator callers;
    private final Consents consents;
    private final CatalogueCache catalogue;

    public LegalHandler() {
        this(Wiring.fromEnvironment());
        primeWith(
                LegalHandler::new,
                rehearsal -> Stream.concat(
                                rehearsal.requests("GET", Map.of()).stream(),
                                rehearsal
                                        .requests("POST", Map.of("documentIds", List.of(Rehearsal.DOCUMENT.id())))
                                        .stream())
                        .toList());
    }

    public LegalHandler(Wiring wiring) {
        super(wiring, Responder.forApi(wiring.log()));
        callers = wiring.authenticator();
        consents = wiring.consents();
        catalogue = wiring.catalogue();
    }

    /** Neither uses the cached catalogue: a person told to accept a new version must be shown it, and only it. */
    @Override
    protected Response handle(Request request) {
        return request.method().equals("POST") ? accept(request) : list(request);
    }

    private Response accept(Request request) {
        Account account = callers.accountInPerson(request, Account.Scope.SUMMARY);
        Catalogue documents = catalogue.fresh();
        return Response.ok(
                UserView.of(consents.record(account, request.json(), documents, request.origin()), documents, now()));
    }

    private Response list(Request request) {
        User user = callers.account(request, Account.Scope.SUMMARY).user();
        String locale = requireNonNullElse(
                request.queryParameter("locale"), Codes.of(Language.preferredBy(request.header("accept-language"))));
        List<Map<String, Object>> documents = catalogue.fresh().current(locale).stream()
                .map(document -> Json.object(
                        "id", document.id(),
                        "type", document.type(),
                        "version", document.version(),
                        "locale", document.locale(),
                        "url", document.url(),
                        "accepted", document.isAcceptedBy(user)))
                .toList();
        return Response.ok(Map.of("documents", documents));
    }
}
