package usersauth.tools.clerk;

import java.security.interfaces.RSAPrivateCrtKey;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import usersauth.priming.SigningKey;
import usersauth.support.Json;

/** Session tokens in the shape of Clerk's version 2, and the key set that verifies them. */
final class Sessions {
    private final SigningKey key;
    private final String issuer;
    private final InstantSource clock;

    Sessions(RSAPrivateCrtKey key, String issuer, InstantSource clock) {
        this.key = new SigningKey(key);
        this.issuer = issuer;
        this.clock = clock;
    }

    /** The extra claims replace the usual ones, and a null one removes its namesake. */
    String token(String clerkId, long seconds, Json extraClaims) {
        long now = clock.instant().getEpochSecond();
        Map<String, Object> claims = Json.object(
                "iss",
                issuer,
                "sub",
                clerkId,
                "sid",
                StandInState.newId("sess"),
                "jti",
                StandInState.newId("jti"),
                "iat",
                now,
                "nbf",
                now - 10,
                "exp",
                now + seconds,
                "v",
                2,
                "fva",
                List.of(0, -1),
                "sts",
                "active");
        claims.putAll(extraClaims.values());
        claims.values().removeIf(Objects::isNull);
        return key.sign(claims);
    }

    Map<String, Object> keySet() {
        return key.keySet();
    }
}
