package usersauth.functions;

import java.util.Map;
import usersauth.account.Account;
import usersauth.account.Deletion;
import usersauth.http.Authenticator;
import usersauth.http.Request;
import usersauth.http.Responder;
import usersauth.http.Response;
import usersauth.lambda.HttpFunction;
import usersauth.lambda.Wiring;

/** {@code DELETE /users/me} */
public final class DeleteMeHandler extends HttpFunction {
    private final Authenticator callers;
    private final Deletion deletion;

    private final long signInMinutes;

    public DeleteMeHandler() {
        this(Wiring.fromEnvironment());
        primeWith(DeleteMeHandler::new, rehearsal -> rehearsal.requests("DELETE", Map.of()));
    }

    public DeleteMeHandler(Wiring wiring) {
        super(wiring, Responder.forApi(wiring.log()));
        callers = wiring.authenticator();
        deletion = wiring.deletion();

        signInMinutes = wiring.settings().number("DELETE_REVERIFICATION_MINUTES", 0);
        alsoServe(new ChildDeletion(callers, wiring.family().children(), signInMinutes));
    }

    @Override
    protected Response handle(Request request) {
        Account account = callers.accountJustSignedIn(request, Account.Scope.HOLDINGS, signInMinutes);
        deletion.byOwner(account);
        return Response.ok(Map.of("id", account.user().id()));
    }
}
