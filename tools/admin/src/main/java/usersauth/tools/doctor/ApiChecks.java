package usersauth.tools.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import usersauth.account.Account;
import usersauth.account.Identity;
import usersauth.account.UserIdHints;
import usersauth.lambda.HttpFunction;
import usersauth.lambda.Wiring;
import usersauth.membership.Membership;
import usersauth.net.Transport;
import usersauth.support.Failure;
import usersauth.support.Json;

/** What the stack answers to the outside world. */
final class ApiChecks {
    private static final String READ_THE_LOG =
            "read the function's log; docs/operators/runbook.md explains its reasons";
    private static final String NEW_TOKEN = "give a fresh session token of this instance; Clerk's last 60 seconds";

    private final Subject subject;
    private final Wiring wiring;
    private final Web web;

    ApiChecks(Subject subject, Wiring wiring, Web web) {
        this.subject = subject;
        this.wiring = wiring;
        this.web = web;
    }

    Finding refusesNoToken() {
        Transport.Reply reply = getMe(Map.of());
        return is(reply, 401, "unauthorized")
                ? Finding.ok("401")
                : Finding.failed("GET /users/me answers " + describe(reply) + ", not our 401", READ_THE_LOG);
    }

    /** As somebody who cannot exist, so that no user is made and nobody's data is read. */
    Finding bypassIsAsTheStageSays() {
        Transport.Reply reply = getMe(Map.of("x-test-user-id", "user_" + UUID.randomUUID()));
        boolean honoured = reply.status() / 100 == 2
                || reply.head().firstMatchingHeader(HttpFunction.BYPASS_HEADER).isPresent();
        String redeploy =
                "deploy again with TestAuthBypass=" + wiring.settings().testAuthBypass();
        if (honoured != wiring.settings().testAuthBypass()) {
            return Finding.failed(
                    honoured
                            ? "x-test-user-id is honoured though it should be off, so anyone can be any user"
                            : "x-test-user-id is ignored though it should be on; the answer is " + describe(reply),
                    subject.remedy(redeploy, "start up again"));
        }
        if (!is(reply, 401, "unauthorized")) {
            return Finding.failed("an unknown x-test-user-id gets " + describe(reply) + ", not our 401", READ_THE_LOG);
        }
        String stage = " in " + wiring.settings().stage();
        return Finding.ok(
                honoured ? "on" + stage + ", as asked: anyone who knows the URL can be any user" : "off" + stage);
    }

    /** With no Svix header at all, which WebhooksRefusedAlarm does not count. */
    Finding refusesUnsignedWebhook() {
        Transport.Reply reply = web.post(subject.webhookUrl(), "{}");
        if (is(reply, 400, "missing_svix_headers")) {
            return Finding.ok("400");
        }
        return is(reply, 400, "webhook_secret_not_configured")
                ? Finding.failed(
                        "the function has no usable secret, so it refuses Clerk too",
                        "store the endpoint's signing secret (whsec_...) as the webhook secret")
                : Finding.failed(
                        "the answer is " + describe(reply) + ", not our 400",
                        "for a 403, check the function URL's two permissions; otherwise " + READ_THE_LOG);
    }

    Finding varySurvivesCors(@Nullable String token) {
        if (token == null) {
            return Finding.skipped("needs --token");
        }
        Optional<String> clerkId = subjectOf(token.strip());
        if (clerkId.isEmpty()) {
            return Finding.failed("--token is no session token", NEW_TOKEN);
        }
        if (requestWouldWrite(clerkId.get())) {
            return Finding.skipped("this request would create that user or accept an invitation; open the app first");
        }
        String origin = wiring.settings().authorizedParties().stream()
                .sorted()
                .findFirst()
                .orElse(subject.apiUrl());
        Transport.Reply reply = getMe(Map.of("Authorization", "Bearer " + token.strip(), "Origin", origin));
        if (reply.status() != 200) {
            return Finding.failed(
                    "the token gets " + describe(reply),
                    reply.status() == 401 ? NEW_TOKEN + ", and its origin must be an allowed one" : READ_THE_LOG);
        }
        if (reply.head().firstMatchingHeader("Access-Control-Allow-Origin").isEmpty()) {
            return Finding.failed(
                    "the gateway does not allow " + origin,
                    "write each of " + subject.remedy("FrontendOrigins", "CLERK_AUTHORIZED_PARTIES")
                            + " as a browser does, with no path or trailing slash");
        }
        boolean varies = reply.head().matchingHeaders("Vary").stream()
                .flatMap(value -> Stream.of(value.split(",", -1)))
                .anyMatch(name -> name.strip().equalsIgnoreCase("Authorization"));
        return varies
                ? Finding.ok("has Authorization in an answer to " + origin)
                : Finding.failed(
                        "Authorization is missing from it, so a shared browser can show the last person's profile",
                        "until the gateway passes it on, have the frontend fetch /users/me with cache: \"no-store\"");
    }

    Finding tokenHasOurId(@Nullable String token) {
        if (token == null) {
            return Finding.skipped("needs --token");
        }
        Optional<String> clerkId = subjectOf(token.strip());
        if (clerkId.isEmpty()) {
            return Finding.failed("--token is no session token", NEW_TOKEN);
        }
        String claim = claimsOf(token.strip()).text(UserIdHints.NAME, "");
        if (claim.isEmpty() && !wiring.settings().userIdInToken()) {
            return Finding.ok("absent, since " + subject.remedy("UserIdInToken", "USER_ID_IN_TOKEN") + " is off");
        }
        Optional<String> userId = wiring.store().identity(clerkId.get()).map(Identity::userId);
        if (userId.isEmpty()) {
            return Finding.skipped("this person has no user yet; open the app first");
        }
        return claim.equals(userId.get())
                ? Finding.ok("the token has " + UserIdHints.NAME)
                : Finding.failed(
                        claim.isEmpty()
                                ? "the token lacks " + UserIdHints.NAME + ", which costs a read"
                                : UserIdHints.NAME + " is not this person's id here",
                        "add the claim to Clerk's session token as docs/operators/deploy.md shows, run reconcile --apply, and take a new token");
    }

    /** GET /users/me makes a newcomer's user, and activates the memberships that wait for them. */
    private boolean requestWouldWrite(String clerkId) {
        Optional<Identity> identity = wiring.store().identity(clerkId);
        return identity.isEmpty()
                || identity.map(Identity::userId).flatMap(id -> wiring.store().find(id, Account.Scope.SUMMARY)).stream()
                        .flatMap(account -> account.all(Membership.class).stream())
                        .anyMatch(membership ->
                                membership.isWaiting(wiring.clock().instant()));
    }

    private static Optional<String> subjectOf(String token) {
        return Optional.of(claimsOf(token).text("sub", "")).filter(Identity::isClerkId);
    }

    /** Unverified, so nothing may be granted by them. Empty if this is no token. */
    private static Json claimsOf(String token) {
        if (!token.matches("[\\w-]+\\.[\\w-]+\\.[\\w-]+")) {
            return Json.EMPTY;
        }
        try {
            return Json.parse(new String(Base64.getUrlDecoder().decode(token.split("\\.", -1)[1]), UTF_8));
        } catch (Failure | IllegalArgumentException notAToken) {
            return Json.EMPTY;
        }
    }

    private Transport.Reply getMe(Map<String, String> headers) {
        return web.get(subject.apiUrl() + "/users/me", headers);
    }

    private static boolean is(Transport.Reply reply, int status, String code) {
        return reply.status() == status && code.equals(Web.bodyOf(reply).text("code"));
    }

    private static String describe(Transport.Reply reply) {
        String code = Web.bodyOf(reply).text("code", "");
        return reply.status() + (code.matches("\\w{1,64}") ? " " + code : "");
    }
}
