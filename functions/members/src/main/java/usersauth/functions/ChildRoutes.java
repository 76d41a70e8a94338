package usersauth.functions;

import static java.util.Objects.requireNonNullElse;

import java.time.InstantSource;
import java.util.Map;
import usersauth.account.Account;
import usersauth.family.Children;
import usersauth.family.FamilyLinks;
import usersauth.http.ChildView;
import usersauth.http.Language;
import usersauth.http.Request;
import usersauth.http.Response;
import usersauth.lambda.FamilyWiring;
import usersauth.legal.CatalogueCache;
import usersauth.support.Codes;
import usersauth.support.Json;

/** What a guardian does as one. The routes that a child shares with everybody are the person's own. */
final class ChildRoutes {
    private final FamilyWiring wiring;
    private final Children children;
    private final CatalogueCache catalogue;
    private final InstantSource clock;

    ChildRoutes(FamilyWiring wiring, CatalogueCache catalogue, InstantSource clock) {
        this.wiring = wiring;
        this.children = wiring.children();
        this.catalogue = catalogue;
        this.clock = clock;
    }

    Response list(Account guardian, Request request) {
        Children.requireKnownAge(guardian.user());
        return Response.ok(Map.of(
                "children",
                children.of(guardian.user(), Account.Scope.SUMMARY).stream()
                        .map(this::view)
                        .toList()));
    }

    Response read(Account child, Request request) {
        return Response.ok(view(child));
    }

    Response link(Account guardian, Request request) {
        String languages = request.header("accept-language");
        String page = wiring.joinPage(Codes.of(languages.isBlank() ? Language.HE : Language.preferredBy(languages)));
        FamilyLinks.Made link = wiring.links().make(guardian, childId(request), request::json);
        return Response.created(
                Json.object("token", link.token(), "url", page + "#" + link.token(), "expiresAt", link.expiresAt()));
    }

    Response removeGuardian(Account guardian, Request request) {
        wiring.guardians().remove(guardian, childId(request), requireNonNullElse(request.pathParameter("userId"), ""));
        return Response.noContent();
    }

    Map<String, Object> view(Account child) {
        return ChildView.of(child, children.guardiansOf(child.user()), catalogue.recent(), clock.instant());
    }

    private static String childId(Request request) {
        return requireNonNullElse(request.pathParameter("childId"), "");
    }
}
