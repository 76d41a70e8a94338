package usersauth.functions;

import static java.util.Objects.requireNonNullElse;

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
import usersauth.staff.Organizations;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** The staff's routes under {@code /organizations}, and a person's own memberships and activity. */
public final class MembersHandler extends HttpFunction {
    private static final String GYM = " /organizations/{organizationId}";
    private static final String OWN = " /users/me";
    private static final String PUBLISH = "PUT" + GYM + "/documents/{type}";
    private static final String CHILD = OWN + "/children/{childId}";
    private static final String JOIN = "POST" + OWN + "/join";

    private final Authenticator callers;
    private final MemberStore members;
    private final Organizations organizations;
    private final JoinRoutes links;
    /** These are open to the guardian of a child who has come of age too, and never to an impersonator. */
    private final Map<String, BiFunction<Account, Request, Response>> asGuardian;

    private final Map<String, BiFunction<Account, Request, Response>> routes;

    public MembersHandler() {
        this(Wiring.fromEnvironment());
        primeWith(MembersHandler::new, MembersHandler::script);
    }

    public MembersHandler(Wiring wiring) {
        super(wiring, Responder.forApi(wiring.log()).allowing(PUBLISH, 128 * 1024));
        callers = wiring.authenticator();
        members = wiring.staff().store();
        organizations = wiring.staff().organizations();
        StaffRoutes staff = new StaffRoutes(
                wiring.staff(), wiring.documents().cache(), wiring.family().children(), wiring.clock());
        links = new JoinRoutes(wiring.staff(), wiring.family(), wiring.catalogue(), wiring.clock());
        OwnRoutes own = new OwnRoutes(wiring.staff(), wiring.catalogue(), wiring.clock());
        OrganizationRoutes gyms =
                new OrganizationRoutes(wiring.staff(), wiring.documents().cache(), wiring.clock());
        DocumentRoutes documents = new DocumentRoutes(wiring.documents(), wiring.clock());
        OwnConsentRoutes consents = new OwnConsentRoutes(wiring.documents());
        ChildRoutes family = new ChildRoutes(wiring.family(), wiring.catalogue(), wiring.clock());
        asGuardian = Map.of(
                "POST" + CHILD + "/link",
                family::link,
                "DELETE" + CHILD + "/guardians/{userId}",
                family::removeGuardian);
        routes = Map.ofEntries(
                Map.entry("GET" + OWN + "/children", family::list),
                Map.entry("GET" + CHILD, family::read),
                Map.entry("GET" + GYM, gyms::read),
                Map.entry("PATCH" + GYM, gyms::change),
                Map.entry("GET" + OWN + "/memberships", gyms::ownMemberships),
                Map.entry("GET" + GYM + "/members", staff::list),
                Map.entry("POST" + GYM + "/members", staff::add),
                Map.entry("GET" + GYM + "/members/{userId}", staff::read),
                Map.entry("PATCH" + GYM + "/members/{userId}", staff::change),
                Map.entry("POST" + GYM + "/members/{userId}/link", links::make),
                Map.entry("POST" + GYM + "/members/{userId}/detach", staff::detach),
                Map.entry("POST" + GYM + "/invitations", staff::invite),
                Map.entry("GET" + GYM + "/documents", documents::list),
                Map.entry(PUBLISH, documents::publish),
                Map.entry("DELETE" + GYM + "/documents/{type}", documents::delete),
                Map.entry("GET" + GYM + "/members/{userId}/consents", documents::evidence),
                Map.entry("PUT" + GYM + "/members/{userId}/consents/{type}", documents::signed),
                Map.entry("DELETE" + GYM + "/members/{userId}/consents/{type}", documents::withdrew),
                Map.entry("GET" + OWN + "/memberships/{organizationId}/documents", consents::list),
                Map.entry("PUT" + OWN + "/memberships/{organizationId}/consents/{type}", consents::grant),
                Map.entry("DELETE" + OWN + "/memberships/{organizationId}/consents/{type}", consents::withdraw),
                Map.entry("GET" + GYM + "/audit", staff::audit),
                Map.entry("PUT" + OWN + "/memberships/{organizationId}", own::accept),
                Map.entry("DELETE" + OWN + "/memberships/{organizationId}", own::leave),
                Map.entry("GET" + OWN + "/activity", own::activity));
    }

    @Override
    protected Response handle(Request request) {
        if (request.route().equals(JOIN)) {
            return links.join(callers.accountInPerson(request, Account.Scope.HOLDINGS), request);
        }
        BiFunction<Account, Request, Response> guardians = asGuardian.get(request.route());
        if (guardians != null) {
            return guardians.apply(callers.account(callers.caller(request).inPerson(), Account.Scope.SUMMARY), request);
        }
        Account caller = callers.account(request, Account.Scope.SUMMARY);
        BiFunction<Account, Request, Response> route =
                routes.get(request.route().replace(CHILD + "/memberships", OWN + "/memberships"));
        if (route == null) {
            throw Failure.of(Problem.ORGANIZATION_NOT_FOUND, "the event has no known routeKey");
        }
        // On every route, since staff of an earlier format may hand their gym to people who show no sign of it.
        members.noteFormatOf(caller.user());
        if (request.route().contains(GYM)) {
            organizations.requireOpen(caller, requireNonNullElse(request.pathParameter("organizationId"), ""));
        }
        return route.apply(caller, request);
    }

    private static List<Map<String, Object>> script(Rehearsal rehearsal) {
        Map<String, Object> link = rehearsal.request("POST" + GYM + "/members/{userId}/link", Map.of(), Map.of());
        link.put("pathParameters", Map.of("organizationId", Rehearsal.USER_ID, "userId", Rehearsal.WALK_IN));
        Map<String, Object> signature = Map.of("version", 1, "locale", "en");
        Map<String, Object> draft =
                Map.of("required", true, "texts", Map.of("en", Map.of("title", "שם", "body", "Текст")));
        return List.of(
                rehearsal.request("GET" + GYM, Map.of(), Map.of()),
                rehearsal.request("PATCH" + GYM, Map.of(), Map.of("name", "שם")),
                rehearsal.request("GET" + OWN + "/memberships", Map.of(), Map.of()),
                rehearsal.request("GET" + GYM + "/members", Map.of(), Map.of()),
                rehearsal.request("GET" + GYM + "/members", Map.of("query", "054"), Map.of()),
                rehearsal.request(
                        "POST" + GYM + "/members", Map.of(), Map.of("firstName", "שם", "phone", "054-1234567")),
                rehearsal.request("GET" + GYM + "/members/{userId}", Map.of(), Map.of()),
                rehearsal.request("PATCH" + GYM + "/members/{userId}", Map.of(), Map.of("role", "coach")),
                rehearsal.request("POST" + GYM + "/invitations", Map.of(), Map.of("email", "new@example.invalid")),
                link,
                rehearsal.request("POST" + GYM + "/members/{userId}/detach", Map.of(), Map.of()),
                rehearsal.request(JOIN, Map.of(), Map.of("token", Rehearsal.OPEN_LINK, "preview", true)),
                rehearsal.request(JOIN, Map.of(), Map.of("token", Rehearsal.USED_LINK)),
                rehearsal.request("GET" + GYM + "/documents", Map.of(), Map.of()),
                rehearsal.request(PUBLISH, Map.of(), draft),
                rehearsal.request("DELETE" + GYM + "/documents/{type}", Map.of(), Map.of()),
                rehearsal.request("GET" + GYM + "/members/{userId}/consents", Map.of(), Map.of()),
                rehearsal.request("PUT" + GYM + "/members/{userId}/consents/{type}", Map.of(), signature),
                rehearsal.request("DELETE" + GYM + "/members/{userId}/consents/{type}", Map.of(), Map.of()),
                rehearsal.request("GET" + OWN + "/memberships/{organizationId}/documents", Map.of(), Map.of()),
                rehearsal.request("PUT" + OWN + "/memberships/{organizationId}/consents/{type}", Map.of(), signature),
                rehearsal.request("DELETE" + OWN + "/memberships/{organizationId}/consents/{type}", Map.of(), Map.of()),
                rehearsal.request("GET" + GYM + "/audit", Map.of(), Map.of()),
                rehearsal.request("PUT" + OWN + "/memberships/{organizationId}", Map.of(), Map.of()),
                rehearsal.request("DELETE" + OWN + "/memberships/{organizationId}", Map.of(), Map.of()),
                rehearsal.request("GET" + OWN + "/children", Map.of(), Map.of()),
                rehearsal.forChild("GET" + CHILD, Map.of()),
                rehearsal.forChild("POST" + CHILD + "/link", Map.of("for", "guardian")),
                rehearsal.forChild("DELETE" + CHILD + "/guardians/{userId}", Map.of()),
                rehearsal.request("GET" + OWN + "/activity", Map.of(), Map.of()));
    }
}
