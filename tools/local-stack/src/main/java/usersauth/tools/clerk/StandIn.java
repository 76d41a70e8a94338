package usersauth.tools.clerk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import usersauth.account.Identity;
import usersauth.account.UserIdHints;
import usersauth.lambda.Settings;
import usersauth.support.Json;
import usersauth.tools.support.Exchange;
import usersauth.tools.support.Stop;

/** Plays Clerk: its key set, its Backend API, its webhooks, and under {@code /dev} what a person does on its pages. */
public final class StandIn implements Consumer<Exchange>, AutoCloseable {
    public static final String PATH = "/clerk";

    private static final Pattern WITH_ID = Pattern.compile("(/\\w+/(?:users|invitations|sessions)/)([^/]+)(.*)");
    /** Clerk's last 60 s, which is too short for a person at a terminal. */
    private static final long TOKEN_SECONDS = 3600;

    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(1, Exchange::daemon);
    private final String url;
    private final StandInState state;
    private final String secretKey;
    private final String webhookSecret;
    private final Json defaultClaims;
    private final boolean claimsUserId;
    private final People people;
    private final InvitationList invitations;
    private final Sessions sessions;
    private final Webhooks webhooks;
    private final BackendApi backend;

    /** Where the settings name a secret or an authorized party, it uses that one. */
    @SuppressWarnings("FutureReturnValueIgnored") // Closing saves too, and reports a failure.
    public StandIn(String apiUrl, Path folder, Map<String, String> settings, InstantSource clock) {
        Settings given = new Settings(settings);
        url = apiUrl + PATH;
        state = new StandInState(folder.resolve("clerk.json"));
        secretKey = given.optional("CLERK_SECRET_KEY").orElse(state.secretKey);
        webhookSecret = given.optional("CLERK_WEBHOOK_SECRET")
                .map(secrets -> secrets.split(",", 2)[0].strip())
                .orElse(state.webhookSecret);
        defaultClaims = new Json(Map.of(
                "azp", given.authorizedParties().stream().sorted().findFirst().orElse(apiUrl)));
        claimsUserId = given.userIdInToken();
        people = new People(state, clock);
        sessions = new Sessions(state.signingKey, url, clock);
        webhooks = new Webhooks(apiUrl + "/webhooks/clerk", webhookSecret, timer);
        invitations = new InvitationList(state, people, clock);
        // No browser asked for a token of the Backend API's, so it names no origin.
        backend = new BackendApi(
                people,
                invitations,
                webhooks,
                (id, session) ->
                        token(id, new Json(Map.of("seconds", 60, "claims", Json.object("sid", session, "azp", null)))));
        state.save();
        timer.scheduleWithFixedDelay(state::save, 1, 1, TimeUnit.SECONDS);
    }

    public String url() {
        return url;
    }

    public String secretKey() {
        return secretKey;
    }

    public String webhookSecret() {
        return webhookSecret;
    }

    @Override
    public void accept(Exchange exchange) {
        String path = exchange.path().substring(PATH.length());
        Matcher withId = WITH_ID.matcher(path);
        String id = withId.matches() ? withId.group(2) : "";
        String route = exchange.method() + " " + (id.isEmpty() ? path : withId.group(1) + "*" + withId.group(3));
        try {
            if (!path.startsWith("/v1/")) {
                exchange.json(200, answer(route, id, StandInState.parse(new String(exchange.body(), UTF_8))));
            } else if (!exchange.header("Authorization").equals("Bearer " + secretKey)) {
                throw new Refusal(401, "clerk_key_invalid", "The secret key is not this instance's.");
            } else {
                exchange.json(200, path.equals("/v1/jwks") ? sessions.keySet() : backend.answer(route, id, exchange));
            }
        } catch (Refusal refusal) {
            refusal.send(exchange);
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
        state.save();
    }

    private Object answer(String route, String id, Json body) {
        return switch (route) {
            case "GET /.well-known/jwks.json" -> sessions.keySet();
            case "GET /dev/users" ->
                Map.of("users", people.all().stream().map(Json::values).toList());
            case "GET /dev/invitations" ->
                Map.of(
                        "invitations",
                        invitations.matching("", "").stream().map(Json::values).toList());
            case "DELETE /dev/invitations" -> invitations.clear();
            case "POST /dev/sign-up" -> signUp(body);
            case "PATCH /dev/users/*" ->
                announce("user.updated", people.update(id, body).values(), body);
            case "DELETE /dev/users/*" -> announce("user.deleted", people.delete(id), body);
            case "POST /dev/token" -> Map.of("token", token(body.text("id", ""), body));
            case "POST /dev/webhooks" -> webhooks.setEchoing(body.isTrue("echo"));
            case "GET /dev/webhooks/last" -> webhooks.last();
            case "POST /dev/sign" -> webhooks.headers(StandInState.newId("msg"), body.text("body", ""));
            default -> throw Refusal.notFound();
        };
    }

    private Map<String, Object> signUp(Json body) {
        String id = people.create(body).text("id", "");
        announce("user.created", people.get(id).values(), body);
        // Signing takes longer than all the rest, and whoever loads many users needs no token.
        return Json.object("id", id, "token", body.isTrue("no_token") ? null : token(id, body));
    }

    /** {@code "webhook": false} in a request loses its webhook. */
    private Map<String, Object> announce(String type, Map<String, Object> data, Json request) {
        if (request.get("webhook") == null || request.isTrue("webhook")) {
            webhooks.send(type, data);
        }
        return data;
    }

    private String token(String clerkId, Json request) {
        if (!Identity.isClerkId(clerkId)) {
            throw new Stop("a Clerk id looks like user_member");
        }
        Map<String, Object> claims = new HashMap<>(defaultClaims.values());
        if (claimsUserId) {
            // What the claim that an operator adds in Clerk's dashboard does.
            claims.put(UserIdHints.NAME, people.publicMetadata(clerkId).get(UserIdHints.NAME));
        }
        claims.putAll(request.child("claims").values());
        return sessions.token(clerkId, request.number("seconds", TOKEN_SECONDS), new Json(claims));
    }
}
