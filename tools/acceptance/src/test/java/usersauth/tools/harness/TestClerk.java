package usersauth.tools.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import usersauth.priming.WebhookSigner;
import usersauth.support.Json;
import usersauth.tools.clerk.StandIn;

/** What a test does as Clerk, or at Clerk. The stand-in sends no webhook unasked. */
public final class TestClerk {
    private static final AtomicInteger NUMBERS = new AtomicInteger();

    private final Map<String, String> tokens = new ConcurrentHashMap<>();
    private final TestStack stack;
    private final Json secrets;

    TestClerk(TestStack stack, Json secrets) {
        this.stack = stack;
        this.secrets = secrets;
        call("POST", "/dev/webhooks", "{\"echo\":false}").expect(200);
    }

    public Reply call(String method, String path, String body) {
        return stack.call(method, StandIn.PATH + path, Map.of("Authorization", "Bearer " + secret("secret_key")), body);
    }

    /** The stand-in's signing_key, secret_key or webhook_secret. */
    public String secret(String name) {
        return secrets.text(name);
    }

    /** One that outlasts any time that a test skips. */
    public String token(String clerkId) {
        return tokens.computeIfAbsent(
                clerkId,
                id -> stack.stack()
                        .info()
                        .askStandIn(
                                "/dev/token",
                                Map.of(
                                        "id",
                                        id,
                                        "seconds",
                                        Duration.ofDays(3650).toSeconds()))
                        .text("token"));
    }

    public Map<String, String> signed(String body) {
        return new HashMap<>(WebhookSigner.headers(secret("webhook_secret"), "msg_" + NUMBERS.incrementAndGet(), body));
    }

    public Reply webhook(String type, JsonNode data) {
        return webhook("{\"type\":\"" + type + "\",\"object\":\"event\",\"data\":" + data + "}");
    }

    public Reply webhook(String body) {
        return stack.call("POST", "/webhooks/clerk", signed(body), body);
    }

    public static String newEmail() {
        return "person" + NUMBERS.incrementAndGet() + "@example.com";
    }

    /** Somebody whom Clerk knows and we do not yet. */
    public Person register(String email) {
        return register(email, "{}");
    }

    public Person register(String email, String fields) {
        ObjectNode body = ((ObjectNode) Trees.parse(Trees.quoted(fields)))
                .put("email", email)
                .put("webhook", false);
        return new Person(
                stack, call("POST", "/dev/sign-up", body.toString()).expect(200).text("id"), email);
    }

    public Person signUp() {
        return register(newEmail()).announced();
    }

    /** Each as its address and status. */
    public List<String> invitations() {
        return Trees.list(call("GET", "/dev/invitations", "").json().get("invitations")).stream()
                .map(invitation -> invitation.get("email_address").asText() + " "
                        + invitation.get("status").asText())
                .toList();
    }

    /** All that it holds. */
    List<JsonNode> state() {
        return List.of(
                call("GET", "/dev/users", "").json(),
                call("GET", "/dev/invitations", "").json());
    }

    void empty() {
        for (JsonNode user : call("GET", "/dev/users", "").json().get("users")) {
            new Person(stack, user.get("id").asText(), "").vanishFromClerk();
        }
        call("DELETE", "/dev/invitations", "").expect(200);
    }
}
