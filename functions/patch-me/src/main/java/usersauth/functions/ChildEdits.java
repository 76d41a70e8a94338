package usersauth.functions;

import java.util.List;
import java.util.Map;
import usersauth.account.Account;
import usersauth.account.User;
import usersauth.family.Children;
import usersauth.http.Authenticator;
import usersauth.http.ChildView;
import usersauth.http.Request;
import usersauth.http.Response;
import usersauth.internal.routes.OtherRoutes;
import usersauth.lambda.Wiring;
import usersauth.legal.Catalogue;
import usersauth.priming.Rehearsal;

/** Adding and editing a child. They are this function's because they may bring a national ID, which only it can encrypt. */
final class ChildEdits implements OtherRoutes {
    private static final String ADD = "POST /users/me/children";

    private final Wiring wiring;
    private final Authenticator callers;
    private final Children children;

    ChildEdits(Wiring wiring, Authenticator callers) {
        this.wiring = wiring;
        this.callers = callers;
        children = wiring.family().children();
    }

    @Override
    public boolean serves(Request request) {
        return request.route().equals(ADD) || Authenticator.namesChild(request);
    }

    @Override
    public Response handle(Request request) {
        return request.route().equals(ADD) ? add(request) : edit(request);
    }

    private Response add(Request request) {
        Account guardian = callers.account(request, Account.Scope.SUMMARY);
        // Read before the change, so that nothing can turn a saved one into an error.
        Catalogue documents = wiring.catalogue().recent();
        Children.Added added = wiring.family().adding().apply(guardian, request.json());
        List<User> guardians = added.created()
                ? List.of(guardian.user())
                : children.guardiansOf(added.child().user());
        Map<String, Object> view =
                ChildView.of(added.child(), guardians, documents, wiring.clock().instant());
        return added.created() ? Response.created(view) : Response.ok(view);
    }

    private Response edit(Request request) {
        Account child = callers.account(request, Account.Scope.SUMMARY);
        Catalogue documents = wiring.catalogue().recent();
        List<User> guardians = children.guardiansOf(child.user());
        return Response.ok(ChildView.of(
                wiring.profileEditor().apply(child, request.json()),
                guardians,
                documents,
                wiring.clock().instant()));
    }

    static List<Map<String, Object>> script(Rehearsal rehearsal) {
        return List.of(
                rehearsal.request(ADD, Map.of(), Map.of("firstName", "A", "birthDate", Rehearsal.childsBirthDate())));
    }
}
