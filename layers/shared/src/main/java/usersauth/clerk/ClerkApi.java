package usersauth.clerk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import usersauth.account.ClerkUser;
import usersauth.account.Directory;
import usersauth.account.Email;
import usersauth.account.UserIdHints;
import usersauth.net.Transport;
import usersauth.profile.ProfileField;
import usersauth.support.ClerkFailure;
import usersauth.support.Codes;
import usersauth.support.Failure;
import usersauth.support.Json;
import usersauth.support.Problem;

/** Clerk's Backend API. */
public final class ClerkApi implements Directory, UserIdHints.Keeper {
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
        return isGone(reply)
                ? Optional.empty()
                : Optional.of(read(reply, body -> ClerkUsers.read(ClerkJson.parse(body))));
    }

    @Override
    public boolean rename(String clerkId, @Nullable String firstName, @Nullable String lastName) {
        return rename(
                        clerkId,
                        Map.of(
                                ProfileField.FIRST_NAME,
                                requireNonNullElse(firstName, ""),
                                ProfileField.LAST_NAME,
                                requireNonNullElse(lastName, "")))
                .isEmpty();
    }

    @Override
    public Optional<String> rename(String clerkId, Map<ProfileField, String> names) {
        Map<String, Object> body = new TreeMap<>();
        names.forEach((field, value) -> body.put(Codes.of(field), value));
        return refusalIn(call(SdkHttpMethod.PATCH, "/users/" + clerkId, body));
    }

    @Override
    public void delete(String clerkId) {
        requireDoneOrGone(call(SdkHttpMethod.DELETE, "/users/" + clerkId, null));
    }

    /** This route merges, so the rest of the metadata stays. */
    @Override
    public void keepUserId(String clerkId, String userId) {
        Map<String, Object> body = Map.of("public_metadata", Map.of(UserIdHints.NAME, userId));
        requireDoneOrGone(call(SdkHttpMethod.PATCH, "/users/" + clerkId + "/metadata", body));
    }

    @Override
    public boolean invite(Email email, long validDays, @Nullable String redirectUrl) {
        return createInvitation(email, validDays, redirectUrl, false).isEmpty();
    }

    @Override
    public Optional<String> sendInvitation(Email email, long validDays, @Nullable String redirectUrl) {
        return createInvitation(email, validDays, redirectUrl, true);
    }

    @Override
    public boolean hasInvitationSince(Email email, Instant time) {
        return pendingInvitations(email)
                .anyMatch(invitation -> invitation.number("created_at", 0) >= time.toEpochMilli());
    }

    @Override
    public void revokeInvitations(Email email) {
        revokeInvitations(email, Instant.ofEpochMilli(Long.MAX_VALUE));
    }

    @Override
    public void revokeInvitations(Email email, Instant madeBy) {
        pendingInvitations(email)
                .filter(invitation -> invitation.number("created_at", 0) <= madeBy.toEpochMilli())
                .forEach(invitation -> refusalIn(
                        call(SdkHttpMethod.POST, "/invitations/" + invitation.text("id") + "/revoke", Map.of())));
    }

    /** Oldest first. The pages shift when a user leaves; those of {@link #usersAfter} do not. */
    public List<ClerkUser> usersFrom(int offset) {
        return users("&offset=" + offset);
    }

    /** The page that follows this user, or the first; oldest first. */
    public List<ClerkUser> usersAfter(@Nullable String clerkId) {
        return users(clerkId == null ? "" : "&starting_after=" + clerkId);
    }

    private List<ClerkUser> users(String position) {
        Transport.Reply reply =
                call(SdkHttpMethod.GET, "/users?order_by=created_at&limit=" + PAGE_SIZE + position, null);
        refusalIn(reply).ifPresent(code -> {
            throw new ClerkFailure(Failure.permanent(code));
        });
        return read(reply, body -> list(body).stream().map(ClerkUsers::read).toList());
    }

    private Optional<String> createInvitation(
            Email email, long validDays, @Nullable String redirectUrl, boolean ignoreExisting) {
        Map<String, Object> invitation = Json.object(
                "email_address", email.value(), "expires_in_days", validDays, "ignore_existing", ignoreExisting);
        if (redirectUrl != null) {
            invitation.put("redirect_url", redirectUrl);
        }
        return refusalIn(call(SdkHttpMethod.POST, "/invitations", invitation));
    }

    /** Found by address rather than by a stored id, which a lost reply would leave us without. */
    private Stream<Json> pendingInvitations(Email email) {
        String path =
                "/invitations?status=pending&limit=" + PAGE_SIZE + "&query=" + URLEncoder.encode(email.value(), UTF_8);
        return read(call(SdkHttpMethod.GET, path, null), ClerkApi::list).stream()
                .filter(invitation ->
                        Email.parse(invitation.text("email_address", "")).equals(Optional.of(email)));
    }

    /** Clerk sends some lists bare, and some as the data of an object. */
    private static List<Json> list(String body) {
        Json answer = ClerkJson.parse(body.stripLeading().startsWith("[") ? "{\"data\":" + body + "}" : body);
        if (!(answer.get("data") instanceof List)) {
            throw Failure.of(Problem.INVALID_BODY);
        }
        return answer.children("data");
    }

    private Transport.Reply call(SdkHttpMethod method, String path, @Nullable Map<String, Object> body) {
        SdkHttpRequest request = request(method, path);
        try {
            String text = body == null ? null : Json.write(body);
            // Every other call can be repeated; this one would send a second email.
            return path.equals("/invitations") ? transport.sendOnce(request, text) : transport.send(request, text);
        } catch (IOException e) {
            throw new ClerkFailure(Failure.unavailable("no answer", e));
        }
    }

    /** To a caller, a key that cannot be read is one more way for Clerk to be out of reach. */
    private SdkHttpRequest request(SdkHttpMethod method, String path) {
        try {
            String key = secretKey.get().orElseThrow(() -> Failure.unavailable("no secret key is set", null));
            return SdkHttpRequest.builder()
                    .method(method)
                    .uri(URI.create(baseUrl.get() + path))
                    .putHeader("Authorization", "Bearer " + key)
                    .putHeader("Clerk-API-Version", API_VERSION)
                    .putHeader("Content-Type", "application/json")
                    .build();
        } catch (Failure failure) {
            throw new ClerkFailure(failure);
        }
    }

    private static void requireDoneOrGone(Transport.Reply reply) {
        Optional<String> refusal = refusalIn(reply);
        if (refusal.isPresent() && !refusal.get().equals(Refusals.NOT_FOUND)) {
            throw new ClerkFailure(Failure.permanent(refusal.get()));
        }
    }

    /** A 404 without Clerk's own code comes from a wrong URL or a proxy, and says nothing about the user. */
    private static boolean isGone(Transport.Reply reply) {
        return reply.status() == 404 && Refusals.codeIn(reply.body()).equals(Optional.of(Refusals.NOT_FOUND));
    }

    /** Empty on success, and Clerk's code if it refuses for good. Anything else may pass, and is thrown. */
    private static Optional<String> refusalIn(Transport.Reply reply) {
        Optional<String> refusal = Refusals.permanent(reply.status(), reply.body());
        if (refusal.isEmpty()) {
            requireSuccess(reply);
        }
        return refusal;
    }

    private static <T> T read(Transport.Reply reply, Function<String, T> reader) {
        requireSuccess(reply);
        try {
            return reader.apply(reply.body());
        } catch (Failure unreadable) {
            throw new ClerkFailure(Failure.unavailable("unreadable answer", unreadable));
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
        throw new ClerkFailure(Failure.throttled(
                "HTTP " + reply.status()
                        + Refusals.codeIn(reply.body()).map(code -> " " + code).orElse(""),
                Duration.ofSeconds(Math.min(seconds, MAX_RETRY_SECONDS))));
    }
}
