package usersauth.tools.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import usersauth.support.Json;
import usersauth.tools.stack.LoadedFunction;

/** What the product's other services, and their gateways, ask of a stack. */
public record Services(TestStack stack) {
    /** An authorizer's answer, with the status that API Gateway documents for it. */
    public record Verdict(int status, JsonNode context) {
        public Verdict expect(int wanted) {
            assertThat(status).as("the authorizer's verdict").isEqualTo(wanted);
            return this;
        }

        public String text(String field) {
            return context.path(field).textValue();
        }
    }

    /** With a null gym, for a route that names none. */
    public static Map<String, Object> authorizerEvent(Map<String, String> headers, String gym) {
        return Json.object(
                "version",
                "2.0",
                "type",
                "REQUEST",
                "routeKey",
                gym == null ? "GET /classes" : "GET /organizations/{organizationId}/classes",
                "headers",
                headers,
                "pathParameters",
                gym == null ? null : Map.of("organizationId", gym));
    }

    public static Map<String, String> bearer(String token) {
        return Map.of("authorization", "Bearer " + token);
    }

    public Verdict authorize(Person person, String gym) {
        return authorize(bearer(person.token()), gym);
    }

    public Verdict authorize(Map<String, String> headers, String gym) {
        return authorize(authorizerEvent(headers, gym));
    }

    public Verdict authorize(Map<String, Object> event) {
        try {
            JsonNode answer = Trees.parse(stack.invoke("AuthorizerFunction", event));
            return new Verdict(answer.get("isAuthorized").booleanValue() ? 200 : 403, answer.path("context"));
        } catch (LoadedFunction.Crash crash) {
            return new Verdict("Unauthorized".equals(crash.getCause().getMessage()) ? 401 : 500, Trees.of(Map.of()));
        }
    }

    /**
     * Holds {@code GET /users/me} to the status, and the authorizer to the same verdict and the same person. The
     * authorizer goes first, so that it is the one to meet a newcomer.
     */
    public Reply assertBothAnswer(int status, Map<String, String> headers) {
        Verdict verdict =
                authorize(headers, null).expect(Map.of(409, 403, 503, 500).getOrDefault(status, status));
        Reply reply = stack.call("GET", "/users/me", headers, "").expect(status);
        assertThat(verdict.text("userId")).isEqualTo(reply.text("id"));
        assertThat(verdict.text("clerkId")).isEqualTo(reply.text("clerkId"));
        assertThat(verdict.context().get("pendingLegalConsents"))
                .isEqualTo(reply.json().get("pendingLegalConsents"));
        return reply;
    }

    public JsonNode lookUp(String... userIds) {
        return Trees.parse(stack.invoke("LookupFunction", Map.of("userIds", List.of(userIds))));
    }

    public JsonNode lookUpWithDevices(String... userIds) {
        return Trees.parse(
                stack.invoke("LookupFunction", Map.of("userIds", List.of(userIds), "include", List.of("devices"))));
    }

    /** OrganizationsFunction. The other fields have single quotes, and an error is thrown as a crash. */
    public JsonNode organizations(String action, String gym, String fields) {
        return Trees.parse(stack.invoke(
                "OrganizationsFunction",
                Trees.quoted("{'action':'" + action + "','organizationId':'" + gym + "'"
                        + (fields.isEmpty() ? "" : "," + fields) + "}")));
    }

    /** The role and status that it answers. */
    public String enrol(String gym, String userId, String role) {
        JsonNode member = organizations("enrol", gym, "'userId':'" + userId + "','role':'" + role + "'");
        return member.get("role").asText() + " " + member.get("status").asText();
    }
}
