package usersauth.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import usersauth.account.Account;
import usersauth.account.User;
import usersauth.family.Children;
import usersauth.http.Authenticator;
import usersauth.http.ChildView;
import usersauth.http.Request;
import usersauth.http.Responder;
import usersauth.http.Response;
import usersauth.http.UserView;
import usersauth.lambda.HttpFunction;
import usersauth.lambda.Wiring;
import usersauth.legal.Catalogue;
import usersauth.legal.CatalogueCache;
import usersauth.priming.Rehearsal;
import usersauth.profile.ProfileEditor;
import usersauth.support.Json;

/** {@code PATCH /users/me}, the same for a child, and the adding of a child: all that may bring a national ID. */
public final class PatchMeHandler extends HttpFunction {
    private static final String ADD_CHILD = "POST /users/me/children";

    private final Authenticator callers;
    private final ProfileEditor editor;
    private final Children children;
    private final BiFunction<Account, Json, Children.Added> adding;
    private final CatalogueCache catalogue;

    public PatchMeHandler() {
        this(Wiring.fromEnvironment());
        primeWith(PatchMeHandler::new, PatchMeHandler::script);
    }

    public PatchMeHandler(Wiring wiring) {
        super(wiring, Responder.forApi(wiring.log()));
        callers = wiring.authenticator();
        editor = wiring.profileEditor();
        children = wiring.family().children();
        adding = wiring.family().adding();
        catalogue = wiring.catalogue();
    }

    @Override
    protected Response handle(Request request) {
        Account account = callers.account(request, Account.Scope.SUMMARY);
        // Read before the edit, so that nothing can turn a saved edit into an error.
        Catalogue documents = catalogue.recent();
        if (request.route().equals(ADD_CHILD)) {
            Children.Added added = adding.apply(account, request.json());
            Account child = added.child();
            Map<String, Object> view = ChildView.of(
                    child,
                    added.created() ? List.of(account.user()) : children.guardiansOf(child.user()),
                    documents,
                    now());
            return added.created() ? Response.created(view) : Response.ok(view);
        }
        List<User> guardians = children.guardiansOf(account.user());
        Account edited = editor.apply(account, request.json());
        return Response.ok(
                edited.user().isChild()
                        ? ChildView.of(edited, guardians, documents, now())
                        : UserView.of(edited, documents, now()));
    }

    private static List<Map<String, Object>> script(Rehearsal rehearsal) {
        List<Map<String, Object>> script = new ArrayList<>(rehearsal.requests(
                "PATCH",
                Map.of(
                        "firstName",
                        "A",
                        "phone",
                        "054-1234567",
                        "birthDate",
                        "1990-04-23",
                        "nationalId",
                        "000000018")));
        script.add(rehearsal.request(
                ADD_CHILD, Map.of(), Map.of("firstName", "A", "birthDate", Rehearsal.childsBirthDate())));
        return script;
    }
}
