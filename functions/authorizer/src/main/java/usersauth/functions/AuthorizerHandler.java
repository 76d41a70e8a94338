package usersauth.functions;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Caller;
import usersauth.documents.DocumentsCache;
import usersauth.http.Authenticator;
import usersauth.http.Request;
import usersauth.lambda.DirectCall;
import usersauth.lambda.Wiring;
import usersauth.legal.CatalogueCache;
import usersauth.membership.Acceptance;
import usersauth.membership.Member;
import usersauth.membership.Membership;
import usersauth.priming.Priming;
import usersauth.support.Failure;
import usersauth.support.Json;
import usersauth.support.Problem;
import usersauth.support.Timing;

/**
 * The Lambda authorizer of the product's other HTTP APIs: payload 2.0, simple responses. Its event has a request's
 * shape, so it is read as one.
 */
public final class AuthorizerHandler implements RequestHandler<APIGatewayV2HTTPEvent, Map<String, Object>> {
    private static final String GYM = "organizationId";
    private static final String CHILD = "actingForChildId";

    private final Wiring wiring;
    private final Authenticator callers;
    private final Acceptance acceptance;
    private final CatalogueCache catalogue;
    private final DocumentsCache documents;

    @SuppressWarnings("UnusedVariable") // Keeps the hooks from being collected.
    private @Nullable Priming<?> priming;

    public AuthorizerHandler() {
        this(Wiring.fromEnvironment());
        priming = Priming.register(
                wiring,
                APIGatewayV2HTTPEvent.class,
                AuthorizerHandler::new,
                Priming.Script.thorough(rehearsal -> rehearsal.requests("GET", Map.of())));
    }

    public AuthorizerHandler(Wiring wiring) {
        this.wiring = wiring;
        callers = wiring.authenticator();
        acceptance = wiring.acceptance();
        catalogue = wiring.catalogue();
        documents = wiring.documents().cache();
    }

    @Override
    public Map<String, Object> handleRequest(APIGatewayV2HTTPEvent event, Context context) {
        return DirectCall.run(
                wiring, context, event.getRouteKey(), () -> admit(new Request(event)), AuthorizerHandler::refuse);
    }

    private Map<String, Object> admit(Request request) {
        Caller caller = callers.caller(request);
        Account own = acceptance.acceptAll(callers.account(caller, Account.Scope.SUMMARY));
        Account account = callers.subject(own, request, CHILD, Account.Scope.SUMMARY);
        Membership place = placeFor(request, account);
        Map<String, Object> context = Json.object(
                "userId",
                account.user().id(),
                "guardianId",
                account.user().isChild() ? own.user().id() : null,
                "clerkId",
                caller.clerkId(),
                "sessionId",
                caller.sessionId(),
                "role",
                place == null ? null : place.role(),
                "documentsDue",
                place == null ? null : hasDocumentsDue(new Member(account.user(), place)),
                "pendingLegalConsents",
                catalogue.recent().isPendingFor(own.user()),
                "impersonated",
                caller.impersonated(),
                "impersonator",
                caller.impersonator());
        // AWS describes no null among a context's values.
        context.values().removeIf(Objects::isNull);
        wiring.log().info("admitted", Timing.after("route", request.route()));
        return Json.object("isAuthorized", true, "context", context);
    }

    private boolean hasDocumentsDue(Member member) {
        return !documents
                .recent(member.membership().organizationId())
                .dueFrom(member, wiring.clock().instant())
                .isEmpty();
    }

    /** Null if the route is not a gym's. One that names a gym and comes without its id is refused, not let through. */
    private static @Nullable Membership placeFor(Request request, Account account) {
        String organizationId = request.pathParameter(GYM);
        if (organizationId == null && !request.route().contains("{" + GYM + "}")) {
            return null;
        }
        return Optional.ofNullable(organizationId)
                .flatMap(account::membershipOf)
                .filter(membership -> membership.status() == Membership.Status.ACTIVE)
                .orElseThrow(() -> Failure.of(Problem.FORBIDDEN, "no active membership"));
    }

    /** The gateway makes a 401 of the error "Unauthorized", a 500 of any other error, and a 403 of a denial. */
    private static Map<String, Object> refuse(Failure failure) {
        if (failure.problem() == Problem.UNAUTHORIZED) {
            throw new DirectCall.FunctionError("Unauthorized");
        } else if (failure.problem().status() >= 500) {
            throw DirectCall.errorFor(failure);
        }
        return Map.of("isAuthorized", false);
    }
}
