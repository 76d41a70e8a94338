package usersauth.functions;

import java.util.Map;
import usersauth.account.Account;
import usersauth.http.Authenticator;
import usersauth.http.Request;
import usersauth.http.Responder;
import usersauth.http.Response;
import usersauth.http.UserView;
import usersauth.lambda.HttpFunction;
import usersauth.lambda.Wiring;
import usersauth.legal.CatalogueCache;
import usersauth.membership.Acceptance;
import usersauth.priming.Priming;

/** {@code GET /users/me} */
public final class GetMeHandler extends HttpFunction {
    private final Authenticator callers;
    private final Acceptance acceptance;
    private final CatalogueCache catalogue;

    /** Lambda calls this one. Priming sends made-up requests to a second copy, so that the snapshot has warm code. */
    public GetMeHandler() {
        this(Wiring.fromEnvironment());
        primeWith(GetMeHandler::new, Priming.Script.thorough(rehearsal -> rehearsal.requests("GET", Map.of())));
    }

    public GetMeHandler(Wiring wiring) {
        super(wiring, Responder.forApi(wiring.log()));
        callers = wiring.authenticator();
        acceptance = wiring.acceptance();
        catalogue = wiring.catalogue();
    }

    @Override
    protected Response handle(Request request) {
        // Clerk does not report that an invitation was accepted, so a visit is what accepts one.
        Account account = acceptance.acceptAll(callers.account(request, Account.Scope.SUMMARY));
        return Response.ok(UserView.of(account, catalogue.recent(), now()))
                .with("Cache-Control", "private, max-age=15, stale-while-revalidate=60")
                .with("Vary", callers.vary());
    }
}
