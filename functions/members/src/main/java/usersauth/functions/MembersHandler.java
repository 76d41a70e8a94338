package usersauth.functions;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import usersauth.account.Account;
import usersauth.http.Authenticator;
import usersauth.http.Request;
import usersauth.http.Responder;
import usersauth.http.Response;
import usersauth.lambda.HttpFunction;
import usersauth.lambda.Wiring;
import usersauth.membership.MemberStore;
import usersauth.priming.Rehearsal;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** The staff's routes under {@code /organizations}, and a person's own memberships and activity. */
public final class MembersHandler extends HttpFunction {
    private static final String GYM = " /organizations/{organizationId}";
    private static final String OWN = " /users/me";

    private final Authenticator callers;
    private final MemberStore members;
    private final Map<String, BiFunction<Account, Request, Response>> routes;

    public MembersHandler() {
        this(Wiring.fromEnvironment());
        primeWith(MembersHandler::new, MembersHandler::script);
    }

    public MembersHandler(Wiring wiring) {
        super(wiring, Responder.forApi(wiring.log()));
        callers = wiring.authenticator();
        members = wiring.staff().store();
        StaffRoutes staff = new StaffRoutes(wiring.staff(), wiring.clock());
        OwnRoutes own = new OwnRoutes(wiring.staff(), wiring.catalogue());
        routes = Map.of(
                "GET" + GYM + "/members",
                staff::list,
                "POST" + GYM + "/members",
                staff::add,
                "GET" + GYM + "/members/{userId}",
                staff::read,
                "PATCH" + GYM + "/members/{userId}",
                staff::change,
                "POST" + GYM + "/invitations",
                staff::invite,
                "GET" + GYM + "/audit",
                staff::audit,
                "PUT" + OWN + "/memberships/{organizationId}",
                own::accept,
                "DELETE" + OWN + "/memberships/{organizationId}",
                own::leave,
                "GET" + OWN + "/activity",
                own::activity);
    }

    @Override
    protected Response handle(Request request) {
        Account caller = callers.account(request, Account.Scope.SUMMARY);
        BiFunction<Account, Request, Response> route = routes.get(request.route());
        if (route == null) {
            throw Failure.of(Problem.ORGANIZATION_NOT_FOUND, "the event has no known routeKey");
        }
        // On every route, since staff of format 1 may hand their gym to people who show no sign of it.
        members.noteFormatOf(caller.user());
        return route.apply(caller, request);
    }

    private static List<Map<String, Object>> script(Rehearsal rehearsal) {
        return List.of(
                rehearsal.request("GET" + GYM + "/members", Map.of(), Map.of()),
                rehearsal.request("GET" + GYM + "/members", Map.of("query", "054"), Map.of()),
                rehearsal.request(
                        "POST" + GYM + "/members", Map.of(), Map.of("firstName", "שם", "phone", "054-1234567")),
                rehearsal.request("GET" + GYM + "/members/{userId}", Map.of(), Map.of()),
                rehearsal.request("PATCH" + GYM + "/members/{userId}", Map.of(), Map.of("role", "coach")),
                rehearsal.request("POST" + GYM + "/invitations", Map.of(), Map.of("email", "new@example.invalid")),
                rehearsal.request("GET" + GYM + "/audit", Map.of(), Map.of()),
                rehearsal.request("PUT" + OWN + "/memberships/{organizationId}", Map.of(), Map.of()),
                rehearsal.request("DELETE" + OWN + "/memberships/{organizationId}", Map.of(), Map.of()),
                rehearsal.request("GET" + OWN + "/activity", Map.of(), Map.of()));
    }
}
