package usersauth.tools.doctor;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import usersauth.lambda.Settings;
import usersauth.lambda.Wiring;
import usersauth.net.Transport;
import usersauth.secrets.Secret;

/** The two secrets, and whose they are. */
final class ClerkChecks {
    private static final String KEY = "CLERK_SECRET_KEY";

    private final Subject subject;
    private final Wiring wiring;
    private final Web web;

    ClerkChecks(Subject subject, Wiring wiring, Web web) {
        this.subject = subject;
        this.wiring = wiring;
        this.web = web;
    }

    Finding secretKeyIsFilled() {
        return isFilled(KEY);
    }

    Finding webhookSecretIsFilled() {
        return isFilled("CLERK_WEBHOOK_SECRET");
    }

    /** By the keys themselves, since two instances may use one key id. */
    Finding keyBelongsToIssuer() {
        Settings settings = wiring.settings();
        String key = secret(KEY).orElse("");
        if (key.isEmpty()) {
            return Finding.skipped("there is no secret key to check");
        }
        if (!key.matches("\\p{Graph}+")) {
            return Finding.failed("the secret key has a space or a stray character in it", howToFill(KEY));
        }
        Transport.Reply published = web.get(settings.keySetUrl(), Map.of());
        if (moduli(published).isEmpty()) {
            return Finding.failed(
                    settings.keySetUrl() + " answers " + published.status() + " with no key",
                    "set " + subject.remedy("ClerkIssuer", "CLERK_ISSUER") + " to the instance's Frontend API URL");
        }
        Transport.Reply own =
                web.get(settings.url("CLERK_API_URL") + "/jwks", Map.of("Authorization", "Bearer " + key));
        if (moduli(own).isEmpty()) {
            return Finding.failed(
                    "Clerk answers the secret key with " + own.status(),
                    "check Clerk's status and " + subject.remedy("ClerkApiUrl", "CLERK_API_URL") + "; for a 401, "
                            + howToFill(KEY));
        }
        return Collections.disjoint(moduli(published), moduli(own))
                ? Finding.failed(
                        "the secret key is another instance's than " + settings.url("CLERK_ISSUER")
                                + ", so every user would look deleted",
                        howToFill(KEY))
                : Finding.ok("the secret key belongs to " + settings.url("CLERK_ISSUER"));
    }

    private Finding isFilled(String name) {
        return secret(name).isPresent() ? Finding.ok("filled") : Finding.failed("empty", howToFill(name));
    }

    private Optional<String> secret(String name) {
        return new Secret(wiring.aws(), wiring.settings().required(name + "_ID"), wiring.clock()).get();
    }

    private String howToFill(String name) {
        return subject.remedy(
                "aws secretsmanager put-secret-value --secret-id "
                        + wiring.settings().required(name + "_ID") + " --secret-string file://FILE",
                "start up again with the right " + name);
    }

    private static List<String> moduli(Transport.Reply keySet) {
        return Web.bodyOf(keySet).children("keys").stream()
                .map(key -> key.text("n", ""))
                .filter(modulus -> !modulus.isEmpty())
                .toList();
    }
}
