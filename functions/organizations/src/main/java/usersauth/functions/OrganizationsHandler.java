package usersauth.functions;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import usersauth.closing.GymClosing;
import usersauth.documents.GymDocuments;
import usersauth.http.Cursor;
import usersauth.http.DocumentView;
import usersauth.http.MemberView;
import usersauth.http.OrganizationView;
import usersauth.lambda.DirectCall;
import usersauth.lambda.KeepAlive;
import usersauth.lambda.StaffWiring;
import usersauth.lambda.Wiring;
import usersauth.membership.DirectEnrolment;
import usersauth.priming.Priming;
import usersauth.priming.Rehearsal;
import usersauth.staff.Authority;
import usersauth.staff.MemberEdit;
import usersauth.staff.MemberList;
import usersauth.staff.MemberQuery;
import usersauth.staff.Members;
import usersauth.staff.Organizations;
import usersauth.support.Actor;
import usersauth.support.Json;
import usersauth.support.Page;
import usersauth.support.Timing;

/** Opens, lists and closes gyms, and gives people places in them, for onboarding and billing. IAM decides who may ask. */
public final class OrganizationsHandler implements RequestHandler<Map<String, Object>, Map<String, Object>> {
    private final Wiring wiring;
    private final Organizations organizations;
    private final DirectEnrolment enrolment;
    private final Members members;
    private final MemberList memberList;
    private final GymClosing closing;

    @SuppressWarnings("UnusedVariable") // Keeps the hooks from being collected.
    private @Nullable Priming<?> priming;

    public OrganizationsHandler() {
        this(Wiring.fromEnvironment());
        priming = Priming.register(wiring, Map.class, OrganizationsHandler::new, rehearsal -> script());
    }

    public OrganizationsHandler(Wiring wiring) {
        this.wiring = wiring;
        StaffWiring staff = wiring.staff();
        organizations = staff.organizations();
        enrolment = staff.directEnrolment();
        members = staff.members();
        memberList = staff.memberList();
        closing = staff.closing();
    }

    @Override
    public Map<String, Object> handleRequest(Map<String, Object> event, Context context) {
        Json input = new Json(event);
        // Anyone who may invoke this can write a route key, so only the schedule's is passed on, and logged.
        String routeKey = KeepAlive.is(input.text("routeKey")) ? input.text("routeKey") : null;
        return DirectCall.run(wiring, context, routeKey, () -> answer(OrganizationCall.parse(input)), failure -> {
            throw DirectCall.errorFor(failure);
        });
    }

    private Map<String, Object> answer(OrganizationCall call) {
        new Actor(Actor.Type.SERVICE, call.caller(), null).takeOver();
        String gym = call.organizationId();
        Map<String, Object> answer = switch (call.action()) {
            case PUT -> OrganizationView.of(organizations.put(gym, call.organizationEdit()));
            case GET -> OrganizationView.of(organizations.read(organizations.existing(gym)));
            case LIST -> page("organizations", "gyms", call, organizations::list, OrganizationView::row);
            case MEMBERS -> {
                MemberQuery query = MemberQuery.parse(call.input()::text);
                Authority service = organizations.existing(gym);
                GymDocuments asked = wiring.documents().cache().recent(gym);
                yield page(
                        "members",
                        "members of " + gym,
                        call,
                        after -> memberList.page(service, query, after),
                        member -> DocumentView.row(
                                member, service, asked, wiring.clock().instant()));
            }
            case CLOSE -> {
                Authority service = organizations.existing(gym);
                // It refuses a table whose lists are short, so it comes first.
                organizations.read(service);
                closing.close(gym);
                closing.endSome(gym);
                yield OrganizationView.of(organizations.read(service));
            }
            case ENROL -> {
                Authority service = organizations.existing(gym);
                yield MemberView.row(
                        enrolment.enrol(call.userId(), gym, call.role()),
                        service,
                        wiring.clock().instant());
            }
            case SET -> {
                MemberEdit edit = call.memberEdit();
                Authority service = organizations.existing(gym);
                yield MemberView.row(
                        members.change(service, call.userId(), edit, any -> true),
                        service,
                        wiring.clock().instant());
            }
        };
        wiring.log().info("answered", Timing.after("action", call.action()));
        return answer;
    }

    private static <T> Map<String, Object> page(
            String field,
            String list,
            OrganizationCall call,
            Function<@Nullable String, Page<T>> pages,
            Function<T, Map<String, Object>> view) {
        Page<T> page = pages.apply(Cursor.positionIn(list, call.input().text("cursor")));
        return Json.object(
                field, page.items().stream().map(view).toList(), "nextCursor", Cursor.of(list, page.position()));
    }

    private static List<Map<String, Object>> script() {
        String id = Rehearsal.USER_ID;
        return List.of(
                Map.of("action", "put", "organizationId", id, "name", "שם"),
                Map.of("action", "get", "organizationId", id),
                Map.of("action", "list"),
                Map.of("action", "members", "organizationId", id),
                Map.of("action", "close", "organizationId", id, "confirm", id),
                Map.of("action", "enrol", "organizationId", "another", "userId", id, "role", "owner"),
                Map.of("action", "set", "organizationId", id, "userId", id, "status", "suspended"));
    }
}
