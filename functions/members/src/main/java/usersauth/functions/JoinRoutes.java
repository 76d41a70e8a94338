package usersauth.functions;

import static java.util.Objects.requireNonNullElse;

import java.time.InstantSource;
import java.util.Map;
import usersauth.account.Account;
import usersauth.http.Request;
import usersauth.http.Response;
import usersauth.http.UserView;
import usersauth.lambda.StaffWiring;
import usersauth.legal.Catalogue;
import usersauth.legal.CatalogueCache;
import usersauth.staff.Authority;
import usersauth.staff.Join;
import usersauth.staff.JoinLinks;
import usersauth.staff.JoinRequest;
import usersauth.support.Json;

/** The making of a join link, and its use. */
final class JoinRoutes {
    private final JoinLinks links;
    private final Join join;
    private final CatalogueCache catalogue;
    private final InstantSource clock;

    JoinRoutes(StaffWiring wiring, CatalogueCache catalogue, InstantSource clock) {
        links = wiring.joinLinks();
        join = wiring.join();
        this.catalogue = catalogue;
        this.clock = clock;
    }

    Response make(Account account, Request request) {
        Authority caller = Authority.of(account, requireNonNullElse(request.pathParameter("organizationId"), ""))
                .managing();
        String page = links.pageOf(caller.organizationId());
        JoinLinks.Made link = links.make(caller, requireNonNullElse(request.pathParameter("userId"), ""));
        return Response.created(
                Json.object("token", link.token(), "url", link.urlAt(page), "expiresAt", link.expiresAt()));
    }

    Response join(Account account, Request request) {
        JoinRequest asked = JoinRequest.parse(request.json());
        if (asked.preview()) {
            Join.Preview preview = join.preview(account, asked);
            Map<String, Object> view = Json.object(
                    "organizationName",
                    preview.organizationName(),
                    "firstName",
                    preview.firstName(),
                    "role",
                    preview.role(),
                    "needsBirthDate",
                    preview.needsBirthDate());
            if (preview.joined()) {
                view.put("joined", true);
            }
            return Response.ok(view);
        }
        Catalogue documents = catalogue.recent();
        return Response.ok(UserView.of(join.join(account, asked), documents, clock.instant()));
    }
}
