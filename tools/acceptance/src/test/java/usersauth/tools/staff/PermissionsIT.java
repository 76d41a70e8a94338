package usersauth.tools.staff;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import usersauth.staff.Authority;
import usersauth.staff.MemberEdit;
import usersauth.support.Json;
import usersauth.tools.harness.Documents;
import usersauth.tools.harness.Gym;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;

/** The contract's table of who may do what, for every route, caller and target. */
class PermissionsIT {
    private static final List<String> ROLES = List.of("owner", "admin", "coach", "member");
    private static final List<String> NOT_ACTIVE =
            List.of("suspended", "cancelled", "pending_invitation", "another gym");

    /** What an active caller of each of the four roles gets; TARGET is each target in turn, and WALK_IN has no address. */
    record Route(String method, String path, String body, List<Integer> statuses, boolean refusesAdminOverOwner) {}

    private static final List<Route> ROUTES = List.of(
            new Route("GET", "", "", List.of(200, 200, 200, 403), false),
            new Route("PATCH", "", "{'name':'For ROLE'}", List.of(200, 403, 403, 403), false),
            new Route("PATCH", "", "not JSON", List.of(400, 403, 403, 403), false),
            new Route("GET", "/documents", "", List.of(200, 200, 200, 403), false),
            new Route(
                    "PUT",
                    "/documents/rules",
                    Documents.draft(true, null, "Rules"),
                    List.of(200, 403, 403, 403),
                    false),
            new Route("PUT", "/documents/Rules", "{}", List.of(400, 403, 403, 403), false),
            new Route("DELETE", "/documents/rules", "", List.of(204, 403, 403, 403), false),
            new Route(
                    "PUT",
                    "/members/WALK_IN/consents/waiver",
                    Documents.signature(1),
                    List.of(200, 200, 403, 403),
                    true),
            new Route("DELETE", "/members/WALK_IN/consents/waiver", "", List.of(200, 200, 403, 403), true),
            new Route("GET", "/members/TARGET/consents", "", List.of(200, 200, 403, 403), false),
            new Route("GET", "/members", "", List.of(200, 200, 200, 403), false),
            new Route("GET", "/members?limit=0", "", List.of(400, 400, 400, 403), false),
            new Route("GET", "/members/TARGET", "", List.of(200, 200, 200, 403), false),
            new Route("POST", "/members/TARGET/link", "", List.of(409, 409, 403, 403), true),
            new Route("GET", "/audit?userId=TARGET", "", List.of(200, 200, 403, 403), false),
            new Route("PATCH", "/members/TARGET", "{'status':'suspended'}", List.of(200, 200, 403, 403), true),
            new Route("PATCH", "/members/TARGET", "{'role':'coach'}", List.of(200, 200, 403, 403), true),
            new Route("PATCH", "/members/TARGET", "{'role':'owner'}", List.of(200, 403, 403, 403), false),
            new Route("PATCH", "/members/TARGET", "{'email':'x'}", List.of(400, 400, 403, 403), false),
            new Route("PATCH", "/members/TARGET", "{'phone':'054-5550422'}", List.of(403, 403, 403, 403), false),
            new Route("PATCH", "/members/WALK_IN", "{'lastName':'Malka'}", List.of(200, 200, 403, 403), true),
            new Route(
                    "POST",
                    "/members",
                    "{'firstName':'New ROLE','phone':'054-5550422','role':'ROLE'}",
                    List.of(201, 201, 403, 403),
                    true),
            new Route(
                    "POST",
                    "/invitations",
                    "{'email':'new-ROLE@example.com','role':'ROLE'}",
                    List.of(202, 202, 403, 403),
                    true));

    @RegisterExtension
    static final TestStack stack = new TestStack();

    static Stream<Arguments> outsiders() {
        return ROLES.stream().flatMap(role -> NOT_ACTIVE.stream().map(status -> Arguments.of(role, status)));
    }

    @ParameterizedTest
    @FieldSource("ROLES")
    void anActiveCallerGetsWhatTheirRoleAllows(String role) {
        everyRouteAndTarget(role, "active");
    }

    @ParameterizedTest
    @MethodSource("outsiders")
    @Tag("long")
    void anyOtherCallerFindsNoSuchGym(String role, String status) {
        everyRouteAndTarget(role, status);
    }

    private static void everyRouteAndTarget(String role, String status) {
        Gym gym = new Gym(stack);
        Person caller = status.equals("another gym") ? new Gym(stack).add(role, "active") : gym.add(role, status);
        new Documents(gym).publish("waiver", true, null, "Waiver").expect(200);
        JsonNode noSuchGym = withoutRequestId(
                caller.call("GET", "/organizations/nowhere/members", "").expect(404));
        for (String targetRole : ROLES) {
            Person target = gym.add(targetRole, "active");
            String walkIn = gym.call(
                            gym.owner,
                            "POST",
                            "/members",
                            "{'firstName':'Old %s','phone':'054-5550422','role':'%1$s'}".formatted(targetRole))
                    .expect(201)
                    .text("userId");
            for (Route route : ROUTES) {
                boolean overOwner = route.refusesAdminOverOwner() && role.equals("admin") && targetRole.equals("owner");
                int expected = !status.equals("active")
                        ? 404
                        : overOwner ? 403 : route.statuses().get(ROLES.indexOf(role));
                JsonNode before = target.stored();

                Reply reply = gym.call(
                        caller,
                        route.method(),
                        route.path().replace("TARGET", target.id()).replace("WALK_IN", walkIn),
                        route.body().replace("ROLE", targetRole));

                assertThat(reply.status()).as("%s on %s", route, targetRole).isEqualTo(expected);
                if (expected == 404) {
                    assertThat(withoutRequestId(reply)).isEqualTo(noSuchGym);
                }
                if (expected == 200 && route.method().equals("PATCH")) {
                    gym.join(target, targetRole, "active");
                } else {
                    assertThat(target.stored()).isEqualTo(before);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "PUT,pending_invitation,200,active", "PUT,active,200,active", "PUT,suspended,403,suspended",
                "PUT,cancelled,404,cancelled",
        "DELETE,pending_invitation,200,cancelled", "DELETE,active,200,cancelled", "DELETE,suspended,403,suspended",
                "DELETE,cancelled,200,cancelled"
    })
    void aPersonsOwnAnswer(String method, String status, int expected, String result) {
        Gym gym = new Gym(stack);
        for (String role : ROLES) {
            Person person = gym.add(role, status);

            gym.answer(person, method).expect(expected);

            assertThat(person.stored().at("/memberships/0/status").asText()).isEqualTo(result);
            person.call("GET", "/users/me/activity", "").expect(200);
            person.call("GET", "/users/me/memberships", "").expect(200);
        }
        gym.answer(stack.clerk.signUp(), method).expect(404, "membership_not_found");
    }

    @Test
    void anotherGymsMemberIsNobody() {
        Gym gym = new Gym(stack);
        JsonNode nobody = withoutRequestId(
                gym.card(gym.owner, UUID.randomUUID().toString()).expect(404));

        for (String id : List.of(new Gym(stack).owner.id(), "x".repeat(3000), "%00")) {
            assertThat(withoutRequestId(gym.card(gym.owner, id))).isEqualTo(nobody);
            assertThat(withoutRequestId(gym.set(gym.owner, id, "{'role':'coach'}")))
                    .isEqualTo(nobody);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'role':'member'}", "{'status':'suspended'}"})
    void aDemotionHoldsEvenAgainstARequestUnderWay(String demotion) {
        Gym gym = new Gym(stack);
        Person admin = gym.add("admin", "active");
        Person member = gym.add("member", "active");
        stack.wiretap.before(
                "dynamodb TransactWriteItems",
                () -> stack.wiring()
                        .staff()
                        .members()
                        .change(
                                Authority.ofOperator(gym.id),
                                admin.id(),
                                MemberEdit.parse(Json.parse(Trees.quoted(demotion))),
                                any -> true));

        assertThat(gym.set(admin, member.id(), "{'role':'admin'}").status()).isIn(403, 404);

        assertThat(member.memberships()).containsExactly(gym.id + " member active");
    }

    private static JsonNode withoutRequestId(Reply reply) {
        return ((ObjectNode) reply.json()).without("requestId");
    }
}
