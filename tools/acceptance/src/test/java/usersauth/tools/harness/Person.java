package usersauth.tools.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import usersauth.account.Identity;
import usersauth.support.Json;

/** Somebody with an identity at the Clerk stand-in. */
public record Person(TestStack stack, String clerkId, String email) {

    public Reply call(String method, String path, String body) {
        return stack.call(method, path, Map.of("Authorization", "Bearer " + token()), body);
    }

    public String token() {
        return stack.clerk.token(clerkId);
    }

    public Reply me() {
        return call("GET", "/users/me", "");
    }

    /** The body is JSON with single quotes. */
    public Reply patch(String body) {
        return call("PATCH", "/users/me", Trees.quoted(body));
    }

    public Reply delete() {
        return call("DELETE", "/users/me", "");
    }

    public Reply join(String token) {
        return call("POST", "/users/me/join", Json.write(Map.of("token", token)));
    }

    /** Our id, also after a deletion; null if we have no user. */
    public String id() {
        return stack.wiring().store().identity(clerkId).map(Identity::userId).orElse(null);
    }

    public JsonNode stored() {
        return stack.table.user(id());
    }

    /** Clerk's current record. */
    public ObjectNode inClerk() {
        return (ObjectNode)
                stack.clerk.call("GET", "/v1/users/" + clerkId, "").expect(200).json();
    }

    /** Changes Clerk's record without a webhook, and returns it. */
    public ObjectNode changeInClerk(String fields) {
        ObjectNode body = ((ObjectNode) Trees.parse(Trees.quoted(fields))).put("webhook", false);
        return (ObjectNode) stack.clerk
                .call("PATCH", "/dev/users/" + clerkId, body.toString())
                .expect(200)
                .json();
    }

    public void vanishFromClerk() {
        stack.clerk
                .call("DELETE", "/dev/users/" + clerkId, "{\"webhook\":false}")
                .expect(200);
    }

    /** Delivers {@code user.created} with Clerk's current record. */
    public Person announced() {
        stack.clerk.webhook("user.created", inClerk()).expect(200);
        return this;
    }

    public Reply announceDeleted() {
        return stack.clerk.webhook("user.deleted", Trees.of(Map.of("id", clerkId, "deleted", true)));
    }

    /** Adds to the stored user; the fields are a fixture entry's, with single quotes. */
    public Person with(String fields) {
        stack.table.seed("{'users':[{'email':'" + email + "'," + fields + "}]}");
        return this;
    }

    /** Changes Clerk's record, and delivers its {@code user.updated}. */
    public Person changed(String fields) {
        stack.clerk.webhook("user.updated", changeInClerk(fields)).expect(200);
        return this;
    }

    /** As a visit shows them: each as its gym, role and status. */
    public List<String> memberships() {
        return Trees.list(me().expect(200).json().get("memberships")).stream()
                .map(membership -> String.join(
                        " ",
                        membership.get("organizationId").asText(),
                        membership.get("role").asText(),
                        membership.get("status").asText()))
                .toList();
    }
}
