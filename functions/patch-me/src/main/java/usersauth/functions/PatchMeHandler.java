package usersauth.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import usersauth.account.Account;
import usersauth.http.Authenticator;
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

/** {@code PATCH /users/me} */
public final class PatchMeHandler extends HttpFunction {

    private final Authenticator callers;
    private final ProfileEditor editor;

    private final CatalogueCache catalogue;

    public PatchMeHandler() {
        this(Wiring.fromEnvironment());
        primeWith(PatchMeHandler::new, PatchMeHandler::script);
    }

    public PatchMeHandler(Wiring wiring) {
        super(wiring, Responder.forApi(wiring.log()));
        callers = wiring.authenticator();
        editor = wiring.profileEditor();
        catalogue = wiring.catalogue();
        alsoServe(new ChildEdits(wiring, callers));
    }

    @Override
    protected Response handle(Request request) {
        Account account = callers.account(request, Account.Scope.SUMMARY);
        // Read before the edit, so that nothing can turn a saved edit into an error.
        Catalogue documents = catalogue.recent();
        return Response.ok(UserView.of(editor.apply(account, request.json()), documents, now()));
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
        script.addAll(ChildEdits.script(rehearsal));
        return script;
    }
}
