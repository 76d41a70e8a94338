package usersauth.functions;

import java.time.InstantSource;
import java.util.Map;
import usersauth.account.Account;
import usersauth.http.Authenticator;
import usersauth.http.ExportView;
import usersauth.http.Request;
import usersauth.http.Responder;
import usersauth.http.Response;
import usersauth.lambda.HttpFunction;
import usersauth.lambda.Wiring;
import usersauth.legal.CatalogueCache;

/** {@code GET /users/me/export} */
public final class ExportMeHandler extends HttpFunction {
    private final Authenticator callers;
    private final CatalogueCache catalogue;
    private final InstantSource clock;

    public ExportMeHandler() {
        this(Wiring.fromEnvironment());
        primeWith(ExportMeHandler::new, rehearsal -> rehearsal.requests("GET", Map.of()));
    }

    public ExportMeHandler(Wiring wiring) {
        super(wiring, Responder.forApi(wiring.log()));
        callers = wiring.authenticator();
        catalogue = wiring.catalogue();
        clock = wiring.clock();
    }

    @Override
    protected Response handle(Request request) {
        Account account = callers.accountInPerson(request, Account.Scope.EVERYTHING);
        return Response.ok(ExportView.of(account, catalogue.recent(), clock.instant()))
                .with("Content-Disposition", "attachment; filename=\"my-data.json\"");
    }
}
