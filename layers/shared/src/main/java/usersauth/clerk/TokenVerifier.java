package usersauth.clerk;

import io.jsonwebtoken.Claims;
import io.jsonwebtoken.Header;
import io.jsonwebtoken.JwsHeader;
import io.jsonwebtoken.JwtException;
import io.jsonwebtoken.JwtParser;
import io.jsonwebtoken.Jwts;
import io.jsonwebtoken.security.SignatureException;
import java.security.PublicKey;
import java.security.Security;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import usersauth.account.Caller;
import usersauth.account.Identity;
import usersauth.account.UserIdHints;
import usersauth.support.Failure;
import usersauth.support.Json;
import usersauth.support.Problem;

/**
 * Accepts Clerk's session tokens and nothing else. Clerk signs template, OAuth and machine tokens with the same key,
 * so a good signature is not enough.
 */
public final class TokenVerifier {
    private static final int MAX_LENGTH = 8192;
    private static final Duration SKEW = Duration.ofSeconds(5);
    private static final Set<String> ALGORITHMS = Set.of("RS256", "RS384", "RS512");

    private final Supplier<String> issuer;
    private final Set<String> authorizedParties;
    private final InstantSource clock;
    private final JwtParser withKnownKeys;
    private final JwtParser withLatestKeys;

    public TokenVerifier(KeySet keys, Supplier<String> issuer, Set<String> authorizedParties, InstantSource clock) {
        this.issuer = issuer;
        this.authorizedParties = authorizedParties;
        this.clock = clock;
        this.withKnownKeys = parser(keys::known);
        this.withLatestKeys = parser(keys::latest);
    }

    public Caller verify(String token) {
        require(!token.isEmpty() && token.length() <= MAX_LENGTH, "token length");
        Claims claims = signedClaims(token);
        Json json = new Json(claims);
        require(issuer.get().equals(claims.getIssuer()), "issuer");
        require(claims.getExpiration() != null, "no exp");
        require(
                claims.getIssuedAt() == null
                        || !claims.getIssuedAt()
                                .toInstant()
                                .isAfter(clock.instant().plus(SKEW)),
                "issued in the future");
        require(!json.text("sid", "").isEmpty(), "no sid");
        require(!json.text("sts", "").equals("pending"), "pending session");
        require(json.get("azp") == null || authorizedParties.contains(json.text("azp", "")), "foreign azp");
        String subject = json.text("sub", "");
        require(Identity.isClerkId(subject), "subject");
        long minutes = json.get("fva") instanceof List<?> ages && !ages.isEmpty() && ages.get(0) instanceof Number first
                ? first.longValue()
                : -1;
        return new Caller(
                subject,
                json.get("act") != null,
                idOrNull(json.child("act").text("sub")),
                json.text("sid"),
                minutes,
                idOrNull(json.text(UserIdHints.NAME)));
    }

    /** Our ids have the same alphabet as Clerk's. */
    private static @Nullable String idOrNull(@Nullable String text) {
        return text != null && Identity.isClerkId(text) ? text : null;
    }

    private Claims signedClaims(String token) {
        try {
            try {
                return withKnownKeys.parseSignedClaims(token).getPayload();
            } catch (SignatureException unverified) {
                // Clerk may give a new key the old kid, so a bad signature is as good a reason to look as a new kid.
                return withLatestKeys.parseSignedClaims(token).getPayload();
            }
        } catch (Failure failure) {
            throw failure;
        } catch (RuntimeException e) {
            // jjwt reports some malformed tokens with plain runtime exceptions.
            throw refusal(e instanceof JwtException ? e.getClass().getSimpleName() : "malformed token");
        }
    }

    private JwtParser parser(Supplier<Map<String, PublicKey>> source) {
        return Jwts.parser()
                .json(JwtJson.reader())
                // Unless it is named, each token starts a search of the JDK's providers.
                .provider(Security.getProvider("SunRsaSign"))
                .clock(() -> Date.from(clock.instant()))
                .clockSkewSeconds(SKEW.toSeconds())
                .keyLocator(header -> key(header, source))
                .build();
    }

    private static PublicKey key(Header header, Supplier<Map<String, PublicKey>> source) {
        require(header instanceof JwsHeader && ALGORITHMS.contains(header.getAlgorithm()), "algorithm");
        require(header.getType() == null || header.getType().equals("JWT"), "typ");
        PublicKey key = source.get().get(((JwsHeader) header).getKeyId());
        if (key == null) {
            throw new SignatureException("unknown kid");
        }
        return key;
    }

    private static void require(boolean holds, String reason) {
        if (!holds) {
            throw refusal(reason);
        }
    }

    private static Failure refusal(String reason) {
        return Failure.of(Problem.UNAUTHORIZED, reason);
    }
}
