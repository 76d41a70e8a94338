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
import usersauth.support.Failure;
import usersauth.support.Problem;

/** {@code GET /users/{id}}. Nobody else's id is ever looked up, so the answer cannot reveal whether it exists. */
public final class GetUserHandler extends HttpFunction {
    private final Authenticator callers;
    private final CatalogueCache catalogue;

    public GetUserHandler() {
        this(Wiring.fromEnvironment());
        primeWith(GetUserHandler::new, rehearsal -> rehearsal.requests("GET", Map.of()));
    }

    public GetUserHandler(Wiring wiring) {
        super(wiring, Responder.forApi(wiring.log()));
        callers = wiring.authenticator();
        catalogue = wiring.catalogue();
    }

    @Override
    protected Response handle(Request request) {
        Account account = callers.account(request, Account.Scope.SUMMARY);
        if (!account.user().id().equals(request.pathParameter("id"))) {
            throw Failure.of(Problem.USER_NOT_FOUND);
        }
        return Response.ok(UserView.of(account, catalogue.recent(), now()));
    }
}
