package usersauth.priming;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jsonwebtoken.Jwts;
import java.math.BigInteger;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.interfaces.RSAPrivateCrtKey;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import usersauth.clerk.JwtJson;
import usersauth.support.Json;

/** Signs tokens as Clerk does, for priming and for the local stand-in. No deployed function trusts such a key. */
public final class SigningKey {
    private final RSAPrivateCrtKey key;
    private final String keyId;

    public SigningKey(RSAPrivateCrtKey key) {
        this.key = key;
        this.keyId = "ins_" + key.getModulus().toString(36).substring(0, 16);
    }

    public static KeyPair generate() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(2048);
            return generator.generateKeyPair();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public String sign(Map<String, Object> claims) {
        return Jwts.builder()
                .json(JwtJson.writer())
                .header()
                .keyId(keyId)
                .type("JWT")
                .and()
                .content(Json.write(claims).getBytes(UTF_8))
                .signWith(key, Jwts.SIG.RS256)
                .compact();
    }

    public Map<String, Object> keySet() {
        return Map.of(
                "keys",
                List.of(Json.object(
                        "kty",
                        "RSA",
                        "use",
                        "sig",
                        "alg",
                        "RS256",
                        "kid",
                        keyId,
                        "n",
                        unsigned(key.getModulus()),
                        "e",
                        unsigned(key.getPublicExponent()))));
    }

    private static String unsigned(BigInteger number) {
        byte[] bytes = number.toByteArray();
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(Arrays.copyOfRange(bytes, bytes[0] == 0 ? 1 : 0, bytes.length));
    }
}
