package usersauth.functions;

import java.util.Map;
import usersauth.account.Account;
import usersauth.account.Deletion;
import usersauth.family.Children;
import usersauth.http.Authenticator;
import usersauth.http.Request;
import usersauth.http.Responder;
import usersauth.http.Response;
import usersauth.lambda.HttpFunction;
import usersauth.lambda.Wiring;

/** {@code DELETE /users/me}, and the same for a child. */
public final class DeleteMeHandler extends HttpFunction {
    private final Authenticator callers;
    private final Deletion deletion;
    private final Children children;
    private final long signInMinutes;

    public DeleteMeHandler() {
        this(Wiring.fromEnvironment());
        primeWith(DeleteMeHandler::new, rehearsal -> rehearsal.requests("DELETE", Map.of()));
    }

    public DeleteMeHandler(Wiring wiring) {
        super(wiring, Responder.forApi(wiring.log()));
        callers = wiring.authenticator();
        deletion = wiring.deletion();
        children = wiring.family().children();
        signInMinutes = wiring.settings().number("DELETE_REVERIFICATION_MINUTES", 0);
    }

    @Override
    protected Response handle(Request request) {
        Account account = callers.accountJustSignedIn(request, Account.Scope.HOLDINGS, signInMinutes);
        if (account.user().isChild()) {
            children.delete(account);
        } else {
            deletion.byOwner(account);
        }
        return Response.ok(Map.of("id", account.user().id()));
    }
}
