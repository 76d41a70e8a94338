package usersauth.clerk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import usersauth.account.ClerkUser;
import usersauth.account.Directory;
import usersauth.account.Email;
import usersauth.net.Transport;
import usersauth.support.Failure;
import usersauth.support.Json;
import usersauth.support.Problem;

/** Clerk's Backend API. */
public final class ClerkApi implements Directory {
    private static final String API_VERSION = "2026-05-12";
    /** Clerk allows 500, but a page of whole users has to arrive within one call's time. */
    private static final int PAGE_SIZE = 100;

    private static final long DEFAULT_RETRY_SECONDS = 10;
    private static final long MAX_RETRY_SECONDS = 2 * 60 * 60;

    private final Transport transport;
    private final Supplier<String> baseUrl;
    private final Supplier<Optional<String>> secretKey;

    public ClerkApi(Transport transport, Supplier<String> baseUrl, Supplier<Optional<String>> secretKey) {
        this.transport = transport;
        this.baseUrl = baseUrl;
        this.secretKey = secretKey;
    }

    @Override
    public Optional<ClerkUser> find(String clerkId) {
        Transport.Reply reply = call(SdkHttpMethod.GET, "/users/" + clerkId, null);
        return isGone(reply) ? Optional.empty() : Optional.of(read(reply, body -> ClerkUsers.read(Json.parse(body))));
    }

    @Override
    public boolean rename(String clerkId, @Nullable String firstName, @Nullable String lastName) {
        // Clerk takes null as "leave as it is"; the empty text clears a name.
        Map<String, Object> names = Json.object(
                "first_name", requireNonNullElse(firstName, ""), "last_name", requireNonNullElse(lastName, ""));
        return isAccepted(call(SdkHttpMethod.PATCH, "/users/" + clerkId, names));
    }

    @Override
    public void delete(String clerkId) {
        Transport.Reply reply = call(SdkHttpMethod.DELETE, "/users/" + clerkId, null);
        if (!isGone(reply)) {
            requireSuccess(reply);
        }
    }

    @Override
    public boolean invite(Email email, long validDays, @Nullable String redirectUrl) {
        Map<String, Object> invitation = Json.object("email_address", email.value(), "expires_in_days", validDays);
        if (redirectUrl != null) {
            invitation.put("redirect_url", redirectUrl);
        }
        return isAccepted(call(SdkHttpMethod.POST, "/invitations", invitation));
    }

    /** Found by address rather than by a stored id, which a lost reply would leave us without. */
    @Override
    public void revokeInvitations(Email email) {
        String path =
                "/invitations?status=pending&limit=" + PAGE_SIZE + "&query=" + URLEncoder.encode(email.value(), UTF_8);
        for (Json invitation : read(call(SdkHttpMethod.GET, path, null), ClerkApi::list)) {
            if (Email.parse(invitation.text("email_address", "")).equals(Optional.of(email))) {
                isAccepted(call(SdkHttpMethod.POST, "/invitations/" + invitation.text("id") + "/revoke", Map.of()));
            }
        }
    }

    /** Oldest first, so that people who sign up meanwhile do not shift the pages. */
    public List<ClerkUser> usersFrom(int offset) {
        String path = "/users?order_by=created_at&limit=" + PAGE_SIZE + "&offset=" + offset;
        return read(
                call(SdkHttpMethod.GET, path, null),
                body -> list(body).stream().map(ClerkUsers::read).toList());
    }

    /** Clerk sends some lists bare, and some as the data of an object. */
    private static List<Json> list(String body) {
        Json answer = Json.parse(body.stripLeading().startsWith("[") ? "{\"data\":" + body + "}" : body);
        if (!(answer.get("data") instanceof List)) {
            throw Failure.of(Problem.INVALID_BODY);
        }
        return answer.children("data");
    }

    private Transport.Reply call(SdkHttpMethod method, String path, @Nullable Map<String, Object> body) {
        String key = secretKey.get().orElseThrow(() -> Failure.unavailable("Clerk: no secret key is set", null));
        SdkHttpRequest request = SdkHttpRequest.builder()
                .method(method)
                .uri(URI.create(baseUrl.get() + path))
                .putHeader("Authorization", "Bearer " + key)
                .putHeader("Clerk-API-Version", API_VERSION)
                .putHeader("Content-Type", "application/json")
                .build();
        try {
            return transport.send(request, body == null ? null : Json.write(body));
        } catch (IOException e) {
            throw Failure.unavailable("Clerk: no answer", e);
        }
    }

    /** A 404 without Clerk's own code comes from a wrong URL or a proxy, and says nothing about the user. */
    private static boolean isGone(Transport.Reply reply) {
        return reply.status() == 404 && reply.body().contains("\"resource_not_found\"");
    }

    /** False if the request itself is at fault, so that sending it again cannot help. */
    private static boolean isAccepted(Transport.Reply reply) {
        if (isGone(reply) || reply.status() == 400 || reply.status() == 422) {
            return false;
        }
        requireSuccess(reply);
        return true;
    }

    private static <T> T read(Transport.Reply reply, Function<String, T> reader) {
        requireSuccess(reply);
        try {
            return reader.apply(reply.body());
        } catch (Failure unreadable) {
            throw Failure.unavailable("Clerk: unreadable answer", unreadable);
        }
    }

    private static void requireSuccess(Transport.Reply reply) {
        if (reply.status() / 100 == 2) {
            return;
        }
        long seconds = reply.head()
                .firstMatchingHeader("Retry-After")
                .filter(value -> value.matches("\\d{1,9}"))
                .map(Long::parseLong)
                .orElse(reply.status() == 429 ? DEFAULT_RETRY_SECONDS : 1);
        throw Failure.throttled(
                "Clerk: HTTP " + reply.status(), Duration.ofSeconds(Math.min(seconds, MAX_RETRY_SECONDS)));
    }
}
