package usersauth.clerk;

import static java.util.Objects.requireNonNullElse;

import io.jsonwebtoken.JwtException;
import io.jsonwebtoken.security.Jwk;
import io.jsonwebtoken.security.Jwks;
import io.jsonwebtoken.security.RsaPublicJwk;
import java.io.IOException;
import java.net.URI;
import java.security.PublicKey;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import usersauth.net.Transport;
import usersauth.support.Background;
import usersauth.support.Failure;

/** Clerk's signing keys, fetched no more often than a cool-down allows, whatever tokens arrive. */
public final class KeySet {
    private static final Duration FRESH_FOR = Duration.ofMinutes(5);
    /** How long known keys serve through an outage. A key that Clerk withdrew could be accepted for as long. */
    private static final Duration USABLE_FOR = Duration.ofHours(1);

    private static final Duration COOL_DOWN = Duration.ofSeconds(10);
    private static final Duration COOL_DOWN_WITHOUT_KEYS = Duration.ofSeconds(1);

    private record Fetched(Map<String, PublicKey> keys, Instant at) {
        static final Fetched NEVER = new Fetched(Map.of(), Instant.EPOCH);

        boolean isWithin(Duration age, Instant now) {
            return now.isBefore(at.plus(age));
        }
    }

    private final Transport transport;
    private final Supplier<String> url;
    private final InstantSource clock;
    private @Nullable Runnable errand;
    private boolean errandIsDue;
    private volatile Fetched fetched = Fetched.NEVER;
    private Instant nextFetchAt = Instant.EPOCH;
    private @Nullable Failure outage;

    public KeySet(Transport transport, Supplier<String> url, InstantSource clock) {
        this.transport = transport;
        this.url = url;
        this.clock = clock;
    }

    /** @deprecated The errand, which starts beside the first fetch after {@link #forget}, saves no time to speak of. */
    @Deprecated
    public KeySet(Transport transport, Supplier<String> url, InstantSource clock, Runnable errand) {
        this(transport, url, clock);
        this.errand = errand;
    }

    Map<String, PublicKey> known() {
        Fetched known = fetched;
        return known.isWithin(FRESH_FOR, clock.instant()) ? known.keys() : renewed();
    }

    /**
     * For a token that the known keys do not verify, which is what a rotation looks like. During an outage we cannot
     * tell it from a forgery, and a 401 would sign a real person out, so this fails as unavailable.
     */
    synchronized Map<String, PublicKey> latest() {
        if (!clock.instant().isBefore(nextFetchAt)) {
            fetch();
            nextFetchAt = clock.instant().plus(COOL_DOWN);
        }
        if (outage != null) {
            throw outage;
        }
        return fetched.keys();
    }

    public synchronized void forget() {
        fetched = Fetched.NEVER;
        nextFetchAt = Instant.EPOCH;
        outage = null;
        errandIsDue = true;
    }

    private synchronized Map<String, PublicKey> renewed() {
        Instant now = clock.instant();
        if (!fetched.isWithin(FRESH_FOR, now) && (outage == null || !now.isBefore(nextFetchAt))) {
            if (errandIsDue && errand != null) {
                errandIsDue = false;
                Runnable due = errand;
                var unused = Background.start("errand", () -> {
                    due.run();
                    return true;
                });
            }
            fetch();
            if (outage != null) {
                nextFetchAt =
                        clock.instant().plus(fetched.isWithin(USABLE_FOR, now) ? COOL_DOWN : COOL_DOWN_WITHOUT_KEYS);
            }
        }
        if (outage != null && !fetched.isWithin(USABLE_FOR, now)) {
            throw outage;
        }
        return fetched.keys();
    }

    private void fetch() {
        SdkHttpRequest request = SdkHttpRequest.builder()
                .method(SdkHttpMethod.GET)
                .uri(URI.create(url.get()))
                .build();
        try {
            Transport.Reply reply = transport.send(request, null);
            Map<String, PublicKey> keys = reply.status() == 200 ? parse(reply.body()) : Map.of();
            if (keys.isEmpty()) {
                outage = Failure.unavailable("key set: HTTP " + reply.status() + " without a key", null);
            } else {
                fetched = new Fetched(keys, clock.instant());
                outage = null;
            }
        } catch (IOException | JwtException | IllegalArgumentException | Failure e) {
            outage = Failure.unavailable("key set: no usable answer", e);
        }
    }

    private static Map<String, PublicKey> parse(String body) {
        Map<String, PublicKey> keys = new HashMap<>();
        for (Jwk<?> key : Jwks.setParser().json(JwtJson.reader()).build().parse(body)) {
            if (key instanceof RsaPublicJwk rsa
                    && requireNonNullElse(rsa.getPublicKeyUse(), "sig").equals("sig")) {
                keys.put(requireNonNullElse(rsa.getId(), ""), rsa.toKey());
            }
        }
        return keys;
    }
}
