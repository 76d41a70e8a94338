package usersauth.tools.clerk;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.SecureRandom;
import java.security.interfaces.RSAPrivateCrtKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import usersauth.priming.SigningKey;
import usersauth.support.Json;
import usersauth.tools.support.Stop;
import usersauth.tools.support.TextFiles;

/** What the stand-in keeps across restarts: its key, its secrets, its users and invitations. */
final class StandInState {
    private static final SecureRandom RANDOM = new SecureRandom();

    final Map<String, Json> users = new LinkedHashMap<>();
    final Map<String, Json> invitations = new LinkedHashMap<>();
    final RSAPrivateCrtKey signingKey;
    final String secretKey;
    final String webhookSecret;
    private final Path file;
    private List<Object> saved = List.of();

    StandInState(Path file) {
        this.file = file;
        Json stored = Files.exists(file) ? parse(TextFiles.read(file)) : Json.EMPTY;
        stored.children("users").forEach(user -> users.put(user.text("id", ""), user));
        stored.children("invitations").forEach(invitation -> invitations.put(invitation.text("id", ""), invitation));
        signingKey = key(stored.text("signing_key"));
        secretKey = stored.text("secret_key", newId("sk_test"));
        webhookSecret =
                stored.text("webhook_secret", "whsec_" + Base64.getEncoder().encodeToString(random(24)));
    }

    /** Without our own limit on nesting, which Clerk does not have. */
    static Json parse(String text) {
        try {
            return text.isEmpty() ? Json.EMPTY : Json.of(JSON.std.mapFrom(text));
        } catch (IOException e) {
            throw new Stop("the stand-in was given something that is not one JSON object");
        }
    }

    static String newId(String prefix) {
        return prefix + "_" + HexFormat.of().formatHex(random(13));
    }

    synchronized void save() {
        List<Object> now = List.of(List.copyOf(users.values()), List.copyOf(invitations.values()));
        if (now.equals(saved)) {
            return;
        }
        String text = Json.write(Json.object(
                "signing_key", Base64.getEncoder().encodeToString(signingKey.getEncoded()),
                "secret_key", secretKey,
                "webhook_secret", webhookSecret,
                "users", users.values().stream().map(Json::values).toList(),
                "invitations", invitations.values().stream().map(Json::values).toList()));
        TextFiles.write(file, text);
        saved = now;
    }

    private static RSAPrivateCrtKey key(@Nullable String encoded) {
        try {
            if (encoded != null) {
                return (RSAPrivateCrtKey) KeyFactory.getInstance("RSA")
                        .generatePrivate(
                                new PKCS8EncodedKeySpec(Base64.getDecoder().decode(encoded)));
            }
            return (RSAPrivateCrtKey) SigningKey.generate().getPrivate();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static byte[] random(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return bytes;
    }
}
