package usersauth.tools.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.PSSParameterSpec;
import java.util.Base64;
import java.util.function.Consumer;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Tokens that Clerk would not issue, signed without the library under test. */
public final class Tokens {
    public final ObjectNode header;
    public final ObjectNode claims;
    private final long now;
    private PrivateKey key;

    /** Starts as a good token of the person's. */
    public Tokens(Person person) {
        String[] parts = person.token().split("\\.", -1);
        now = person.stack().clock.instant().getEpochSecond();
        header = decode(parts[0]);
        claims = decode(parts[1]);
        try {
            byte[] encoded = Base64.getDecoder().decode(person.stack().clerk.secret("signing_key"));
            key = KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(encoded));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    public static String of(Person person, Consumer<Tokens> edit) {
        Tokens token = new Tokens(person);
        edit.accept(token);
        return token.sign();
    }

    /** By the stack's clock, in seconds. */
    public long now() {
        return now;
    }

    public void signWith(KeyPair other) {
        key = other.getPrivate();
    }

    public String sign() {
        String content = encode(header.toString().getBytes(UTF_8)) + "."
                + encode(claims.toString().getBytes(UTF_8));
        try {
            return content + "." + encode(signature(header.path("alg").asText(), content.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private byte[] signature(String algorithm, byte[] content) throws GeneralSecurityException {
        if (algorithm.equals("none")) {
            return new byte[0];
        }
        if (algorithm.equals("HS256")) {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(new byte[32], "HmacSHA256"));
            return mac.doFinal(content);
        }
        Signature signer;
        if (algorithm.equals("PS256")) {
            signer = Signature.getInstance("RSASSA-PSS");
            signer.setParameter(new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1));
        } else {
            signer = Signature.getInstance(
                    "SHA" + (algorithm.matches("RS(384|512)") ? algorithm.substring(2) : "256") + "withRSA");
        }
        signer.initSign(key);
        signer.update(content);
        return signer.sign();
    }

    public static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    private static ObjectNode decode(String part) {
        return (ObjectNode) Trees.parse(new String(Base64.getUrlDecoder().decode(part), UTF_8));
    }
}
