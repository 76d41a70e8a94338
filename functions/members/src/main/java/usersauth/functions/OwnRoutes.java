package usersauth.functions;

import static java.util.Objects.requireNonNullElse;

import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import usersauth.account.Account;
import usersauth.audit.AuditRecord;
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
import usersauth.support.Failure;
import usersauth.support.FieldError;
import usersauth.support.Flaw;
import usersauth.support.Page;

final class OwnRoutes {
    private final OwnMemberships memberships;
    private final Trail trail;
    private final CatalogueCache catalogue;
    private final InstantSource clock;

    OwnRoutes(StaffWiring wiring, CatalogueCache catalogue, InstantSource clock) {
        memberships = wiring.ownMemberships();
        trail = wiring.trail();
        this.catalogue = catalogue;
        this.clock = clock;
    }

    Response accept(Account account, Request request) {
        return change(memberships::accept, account, request);
    }

    Response leave(Account account, Request request) {
        String only = request.queryParameter("only");
        if (only != null && !only.equals("invitation")) {
            throw Failure.invalid(List.of(new FieldError("only", Flaw.INVALID_CHOICE)));
        }
        return change(only == null ? memberships::leave : memberships::decline, account, request);
    }

    Response activity(Account account, Request request) {
        Paging paging = new Paging(Paging.activityOf(account.user().id()), request);
        Page<AuditRecord> page = trail.ofUser(account.user().id(), paging.position());
        Map<String, Object> body = paging.body("entries", page, AuditView::of);
        body.put(
                "guardians",
                TrailGuardians.beforeHandover(page.items(), account.user().id(), trail));
        return Response.ok(body);
    }

    private Response change(BiFunction<Account, String, Account> rule, Account account, Request request) {
        // Read first, so that nothing can turn a saved change into an error.
        Catalogue documents = catalogue.recent();
        return Response.ok(UserView.of(
                rule.apply(account, requireNonNullElse(request.pathParameter("organizationId"), "")),
                documents,
                clock.instant()));
    }
}
