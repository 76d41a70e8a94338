package usersauth.functions;

import java.util.Map;
import usersauth.account.Account;
import usersauth.http.Authenticator;
import usersauth.http.Exports;
import usersauth.http.Request;
import usersauth.http.Responder;
import usersauth.http.Response;
import usersauth.lambda.HttpFunction;
import usersauth.lambda.Wiring;

/** {@code GET /users/me/export}, and the same for a child. */
public final class ExportMeHandler extends HttpFunction {
    private final Authenticator callers;
    private final Exports exports;

    public ExportMeHandler() {
        this(Wiring.fromEnvironment());
        primeWith(ExportMeHandler::new, rehearsal -> rehearsal.requests("GET", Map.of()));
    }

    public ExportMeHandler(Wiring wiring) {
        super(wiring, Responder.forApi(wiring.log()));
        callers = wiring.authenticator();
        exports = wiring.staff().exports();
    }

    @Override
    protected Response handle(Request request) {
        Account account = callers.accountInPerson(request, Account.Scope.EVERYTHING);
        return Response.ok(exports.withinLambdasLimit(account))
                .with("Content-Disposition", "attachment; filename=\"my-data.json\"");
    }
}
