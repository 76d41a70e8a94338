package usersauth.tools.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import usersauth.support.Json;
import usersauth.tools.harness.OldRelease;
import usersauth.tools.harness.Person;
import usersauth.tools.harness.Released;
import usersauth.tools.harness.Reply;
import usersauth.tools.harness.Services;
import usersauth.tools.harness.TestStack;
import usersauth.tools.harness.Trees;
import usersauth.tools.stack.LoadedFunction;

/**
 * One story, told to a release's staff routes, authorizer and lookup and then to today's, each on a new table. Today's
 * answers may have more fields, and must otherwise be the same.
 */
@Tag("long")
class ReleasedAnswersIT {
    private static final String GYM = "/organizations/gym";
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z");
    private static final List<String> OPAQUE = List.of("nextCursor", "requestId", "sessionId", "message");

    private interface Routes {
        Reply request(Person caller, String method, String path, String body);
    }

    @ParameterizedTest
    @EnumSource(
            value = Released.class,
            names = {"FORMAT_2", "FORMAT_3", "FORMAT_4"})
    void todaysAnswersHoldAllThatTheReleasesDid(Released release) {
        List<JsonNode> released;
        try (TestStack stack = new TestStack();
                OldRelease old = new OldRelease(stack, release)) {
            Routes withItsOwnWorker = (caller, method, path, body) -> {
                old.sweep();
                return old.request(caller, method, path, body);
            };
            released = tell(stack, withItsOwnWorker, old::invoke);
        }
        List<JsonNode> today;
        try (TestStack stack = new TestStack()) {
            today = tell(
                    stack,
                    (caller, method, path, body) -> caller.call(method, path, Trees.quoted(body)),
                    (function, event) -> Trees.parse(stack.invoke(function, event)));
        }

        assertThat(released.stream().map(answer -> answer.path("status").asInt()))
                .contains(200, 202, 400, 403, 404, 409);
        assertThat(released.toString()).contains("\"isAuthorized\":true", "Unauthorized", "mergedInto", "push-maya");
        assertHolds(Trees.MAPPER.valueToTree(today), Trees.MAPPER.valueToTree(released), "", new HashMap<>());
    }

    @Test
    void aLostOrChangedValueIsNoticedAndAnAddedOneIsNot() {
        JsonNode released = Trees.parse(Trees.quoted("{'a':[{'role':'coach'}]}"));

        assertHolds(Trees.parse(Trees.quoted("{'a':[{'role':'coach','b':1}]}")), released, "", new HashMap<>());
        for (String today : List.of("{'a':[{}]}", "{'a':[]}", "{'a':[{'role':'admin'}]}")) {
            assertThatThrownBy(() -> assertHolds(Trees.parse(Trees.quoted(today)), released, "", new HashMap<>()))
                    .isInstanceOf(AssertionError.class);
        }
    }

    private static List<JsonNode> tell(TestStack stack, Routes routes, BiFunction<String, String, JsonNode> functions) {
        List<JsonNode> answers = new ArrayList<>();
        Routes ask = (caller, method, path, body) -> {
            stack.stack().worker().settle();
            Reply reply = routes.request(caller, method, path, body);
            answers.add(Trees.MAPPER
                    .createObjectNode()
                    .put("status", reply.status())
                    .put("hasETag", reply.header("ETag") != null)
                    .put("cacheControl", reply.header("Cache-Control"))
                    .set(
                            "body",
                            Trees.parse(
                                    reply.raw().body().isEmpty()
                                            ? "{}"
                                            : reply.raw().body())));
            return reply;
        };
        Person owner = person(stack, "Ofer", "owner");
        Person coach = person(stack, "Carmel", "coach");
        Person member = person(stack, "Maya", "member")
                .with("'phone':'+972522345678','device_tokens':[{'token':'push-maya','platform':'ios'}]");
        Person guest =
                stack.clerk.register("guest@example.com", "{'id':'user_guest'}").announced();
        String card = GYM + "/members/" + member.id();

        for (Person caller : List.of(owner, coach, member, guest)) {
            for (String path : List.of(GYM + "/members", card, GYM + "/audit")) {
                ask.request(caller, "GET", path, "");
            }
        }
        for (String query : List.of("query=may", "query=052-2345678", "role=coach", "limit=1", "limit=101")) {
            ask.request(owner, "GET", GYM + "/members?" + query, "");
        }
        ask.request(coach, "PATCH", card, "{'role':'coach'}");
        for (String edit : List.of("{'role':'admin'}", "{'status':'suspended'}", "{'status':'active'}", "{'role':1}")) {
            ask.request(owner, "PATCH", card, edit);
        }
        ask.request(owner, "PATCH", GYM + "/members/" + owner.id(), "{'role':'member'}");
        for (String email : List.of("guest@example.com", "new@example.com", "no address")) {
            ask.request(owner, "POST", GYM + "/invitations", "{'email':'" + email + "','role':'coach'}");
        }
        ask.request(owner, "GET", GYM + "/members?status=pending_invitation&query=guest", "");
        for (String method : List.of("PUT", "DELETE", "PUT")) {
            ask.request(guest, method, "/users/me/memberships/gym", "");
        }
        ask.request(owner, "DELETE", "/users/me/memberships/gym", "");
        ask.request(owner, "GET", GYM + "/audit?userId=" + member.id(), "");
        ask.request(guest, "GET", "/users/me/activity", "");

        List<Map<String, Object>> verdicts = List.of(
                Services.authorizerEvent(Services.bearer(coach.token()), "gym"),
                Services.authorizerEvent(Services.bearer(coach.token()), null),
                Services.authorizerEvent(Services.bearer(guest.token()), "gym"),
                Services.authorizerEvent(Services.bearer("no token"), "gym"));
        verdicts.forEach(event -> answers.add(invoke(functions, "AuthorizerFunction", event)));

        String merged = stack.table.imported("second@example.com", "");
        coach.changed("{'add_email':'second@example.com'}");
        guest.delete().expect(200);
        List<String> ids = List.of(member.id(), guest.id(), merged, "nobody");
        List<Map<String, Object>> lookups = List.of(
                Map.of("userIds", ids), Map.of("userIds", ids, "include", List.of("devices")), Map.of("userIds", 1));
        lookups.forEach(event -> answers.add(invoke(functions, "LookupFunction", event)));
        return answers;
    }

    private static Person person(TestStack stack, String name, String role) {
        return stack.clerk
                .register(role + "@example.com", "{'id':'user_" + role + "'}")
                .announced()
                .with("'first_name':'%s','memberships':[{'organization_id':'gym','role':'%s'}]".formatted(name, role));
    }

    private static JsonNode invoke(
            BiFunction<String, String, JsonNode> functions, String name, Map<String, Object> event) {
        try {
            return functions.apply(name, Json.write(event));
        } catch (LoadedFunction.Crash crash) {
            return Trees.of(Map.of("errorMessage", crash.getCause().getMessage()));
        }
    }

    /** Ids differ between the two tables, so each of the release's must stand for the same one of today's throughout. */
    private static void assertHolds(JsonNode today, JsonNode released, String path, Map<String, String> ids) {
        assertThat(today.getNodeType()).as(path).isEqualTo(released.getNodeType());
        if (released.isObject()) {
            released.properties()
                    .forEach(field -> assertHolds(
                            today.path(ids.getOrDefault(field.getKey(), field.getKey())),
                            field.getValue(),
                            path + "/" + field.getKey(),
                            ids));
        } else if (released.isArray()) {
            assertThat(today).as(path).hasSameSizeAs(released);
            for (int i = 0; i < released.size(); i++) {
                assertHolds(today.get(i), released.get(i), path + "/" + i, ids);
            }
        } else if (TIME.matcher(released.asText()).matches()) {
            assertThat(today.asText()).as(path).matches(TIME);
        } else if (OPAQUE.stream().noneMatch(path::endsWith)) {
            String wanted = ID.matcher(released.asText()).matches()
                    ? ids.computeIfAbsent(released.asText(), id -> today.asText())
                    : released.asText();
            assertThat(today.asText()).as(path).isEqualTo(wanted);
        }
    }
}
