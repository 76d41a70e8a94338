package usersauth.priming;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.interfaces.RSAPrivateCrtKey;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import usersauth.account.Stored;
import usersauth.account.UserIdHints;
import usersauth.legal.LegalDocument;
import usersauth.net.Transport;
import usersauth.support.Json;

/** Made-up events, signed with a key and a secret that exist only until this closes. */
public final class Rehearsal implements AutoCloseable {
    /** The id of the one user and, for a script's purposes, of anything else that needs one. */
    public static final String USER_ID = "rehearsal";

    /** Another id for that user, under which they also have a device. */
    public static final String DEVICE_OWNER = "device_owner";

    /** A member who has not signed up. */
    public static final String WALK_IN = "walk_in";

    /** The token of a join link into a second gym. */
    public static final String OPEN_LINK = "open";

    /** The token of the link that the user joined by. */
    public static final String USED_LINK = "used";

    public static final LegalDocument DOCUMENT =
            new LegalDocument("terms", "1", "en", "https://example.invalid", Instant.ofEpochMilli(1), Stored.NEW);

    static final String CHILD = "child";
    static final String KNOWN = "user_known";
    static final String NEWCOMER = "user_newcomer";

    private final String secret = "whsec_"
            + Base64.getEncoder().encodeToString(UUID.randomUUID().toString().getBytes(UTF_8));
    private final SigningKey signingKey;
    private final TlsRehearsal tls;
    private final String awsUrl;
    private final String clerkUrl;
    private final CredentialsDetour detour;

    Rehearsal(Hosts hosts) throws IOException, GeneralSecurityException {
        KeyPair key = SigningKey.generate();
        signingKey = new SigningKey((RSAPrivateCrtKey) key.getPrivate());
        tls = new TlsRehearsal(key);
        Scenery scenery = new Scenery(signingKey.keySet(), secret);
        awsUrl = hosts.secure(tls.rsaServer(), scenery);
        clerkUrl = hosts.secure(tls.ecdsaServer(), scenery);
        TlsRehearsal.requireRefusalByRealTrust(awsUrl);
        detour = new CredentialsDetour(hosts.plain(scenery), Scenery.CREDENTIALS);
    }

    /** A request from a person whom we know, and the same from one whom we have to ask Clerk about. */
    public List<Map<String, Object>> requests(String method, Map<String, Object> body) {
        return Stream.of(KNOWN, NEWCOMER)
                .map(clerkId -> event(
                        method,
                        Map.of("authorization", "Bearer " + token(clerkId), "user-agent", USER_ID),
                        body.isEmpty() ? "" : Json.write(body)))
                .toList();
    }

    /** A request to one route from the person whom we know, who is one of two owners of the one gym. */
    public Map<String, Object> request(String routeKey, Map<String, String> query, Map<String, Object> body) {
        Map<String, Object> event =
                requests(routeKey.substring(0, routeKey.indexOf(' ')), body).get(0);
        event.putAll(Map.of("routeKey", routeKey, "queryStringParameters", query));
        return event;
    }

    /** The same to a route that names that person's child. */
    public Map<String, Object> forChild(String routeKey, Map<String, Object> body) {
        Map<String, Object> event = request(routeKey, Map.of(), body);
        event.put("pathParameters", Map.of("childId", CHILD, "userId", USER_ID));
        return event;
    }

    public static String childsBirthDate() {
        return LocalDate.now(ZoneOffset.UTC).minusYears(7).toString();
    }

    public List<Map<String, Object>> webhooks() {
        return List.of(
                webhook("user.created", NEWCOMER), webhook("user.updated", KNOWN), webhook("user.deleted", KNOWN));
    }

    /** A batch from the stream, with an event and a call to Clerk, and an event from billing. */
    public List<Map<String, Object>> workerEvents() {
        List<Map<String, Object>> records = Scenery.TASKS.stream()
                .map(task -> Json.object("dynamodb", Map.of("SequenceNumber", "1", "Keys", Scenery.wire(task))))
                .toList();
        Map<String, Object> subscription = Json.object(
                "userId",
                USER_ID,
                "subscriptionId",
                USER_ID,
                "organizationId",
                USER_ID,
                "status",
                "active",
                "version",
                1);
        return List.of(
                Map.of("Records", records), Map.of("detail-type", "SUBSCRIPTION_CHANGED", "detail", subscription));
    }

    /** None of the real function's settings is among them, so the twin cannot reach anything real. */
    Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(Map.of(
                "AWS_REGION", "eu-central-1",
                "AWS_LAMBDA_INITIALIZATION_TYPE", "snap-start",
                "AWS_ENDPOINT_URL", awsUrl));
        for (String name : List.of("CLERK_ISSUER", "CLERK_API_URL", "CLERK_AUTHORIZED_PARTIES")) {
            settings.put(name, clerkUrl);
        }
        for (String name : List.of(
                "TABLE_NAME",
                "NATIONAL_ID_KEY_ID",
                "EVENT_BUS_NAME",
                "CLERK_SECRET_KEY_ID",
                "CLERK_WEBHOOK_SECRET_ID")) {
            settings.put(name, USER_ID);
        }
        return settings;
    }

    Transport transport() {
        return Transport.trusting(tls::client);
    }

    @Override
    public void close() {
        detour.close();
    }

    private String token(String clerkId) {
        long now = Instant.now().getEpochSecond();
        return signingKey.sign(Json.object(
                "iss",
                clerkUrl,
                "azp",
                clerkUrl,
                "sub",
                clerkId,
                "sid",
                USER_ID,
                "jti",
                USER_ID,
                "sts",
                "active",
                "fva",
                List.of(0, -1),
                // Right for the known person; the newcomer falls back on the pointer.
                UserIdHints.NAME,
                USER_ID,
                "iat",
                now,
                "nbf",
                now,
                "exp",
                now + 600));
    }

    private Map<String, Object> webhook(String type, String clerkId) {
        String body = Json.write(Map.of("type", type, "data", Scenery.clerkUser(clerkId)));
        return event("POST", WebhookSigner.headers(secret, USER_ID, body), body);
    }

    private static Map<String, Object> event(String method, Map<String, String> headers, String body) {
        return Json.object(
                "routeKey",
                method,
                "headers",
                headers,
                "pathParameters",
                Map.of("id", USER_ID, "organizationId", USER_ID, "userId", USER_ID, "type", USER_ID),
                "requestContext",
                Map.of("http", Map.of("method", method, "sourceIp", "127.0.0.1")),
                "body",
                body,
                "isBase64Encoded",
                false);
    }
}
