package usersauth.functions;

import static java.util.Objects.requireNonNullElse;

import java.util.function.BiFunction;
import usersauth.account.Account;
import usersauth.http.AuditView;
import usersauth.http.Paging;
import usersauth.http.Request;
import usersauth.http.Response;
import usersauth.http.UserView;
import usersauth.lambda.StaffWiring;
import usersauth.legal.Catalogue;
import usersauth.legal.CatalogueCache;
import usersauth.staff.OwnMemberships;
import usersauth.staff.Trail;

final class OwnRoutes {
    private final OwnMemberships memberships;
    private final Trail trail;
    private final CatalogueCache catalogue;

    OwnRoutes(StaffWiring wiring, CatalogueCache catalogue) {
        memberships = wiring.ownMemberships();
        trail = wiring.trail();
        this.catalogue = catalogue;
    }

    Response accept(Account account, Request request) {
        return change(memberships::accept, account, request);
    }

    Response leave(Account account, Request request) {
        return change(memberships::leave, account, request);
    }

    Response activity(Account account, Request request) {
        Paging paging = new Paging(Paging.activityOf(account.user().id()), request);
        return paging.answer("entries", trail.ofUser(account.user().id(), paging.position()), AuditView::of);
    }

    private Response change(BiFunction<Account, String, Account> rule, Account account, Request request) {
        // Read first, so that nothing can turn a saved change into an error.
        Catalogue documents = catalogue.recent();
        return Response.ok(UserView.of(
                rule.apply(account, requireNonNullElse(request.pathParameter("organizationId"), "")), documents));
    }
}
