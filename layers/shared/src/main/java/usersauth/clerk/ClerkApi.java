package usersauth.clerk;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import usersauth.account.ClerkUser;
import usersauth.account.Directory;
import usersauth.net.Transport;
import usersauth.support.Failure;
import usersauth.support.Json;

/** Clerk's Backend API. */
public final class ClerkApi implements Directory {
    private static final String API_VERSION = "2026-05-12";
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
        Transport.Reply reply = call(SdkHttpMethod.PATCH, "/users/" + clerkId, names);
        if (isGone(reply) || isRefusal(reply)) {
            return false;
        }
        requireSuccess(reply);
        return true;
    }

    @Override
    public void delete(String clerkId) {
        Transport.Reply reply = call(SdkHttpMethod.DELETE, "/users/" + clerkId, null);
        if (!isGone(reply)) {
            requireSuccess(reply);
        }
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

    /** The request itself is at fault, so sending it again cannot help. */
    private static boolean isRefusal(Transport.Reply reply) {
        return reply.status() == 400 || reply.status() == 422;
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
