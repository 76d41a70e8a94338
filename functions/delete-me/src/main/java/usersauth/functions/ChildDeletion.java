package usersauth.functions;

import java.util.Map;
import usersauth.account.Account;
import usersauth.family.Children;
import usersauth.http.Authenticator;
import usersauth.http.Request;
import usersauth.http.Response;
import usersauth.internal.routes.OtherRoutes;

/** A guardian deletes a child, with the same proof of who they are as for their own account. */
record ChildDeletion(Authenticator callers, Children children, long signInMinutes) implements OtherRoutes {
    @Override
    public boolean serves(Request request) {
        return Authenticator.namesChild(request);
    }

    @Override
    public Response handle(Request request) {
        Account child = callers.accountJustSignedIn(request, Account.Scope.HOLDINGS, signInMinutes);
        children.delete(child);
        return Response.ok(Map.of("id", child.user().id()));
    }
}
