package usersauth.clerk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.svix.Webhook;
import com.svix.exceptions.EmptyWebhookSecretException;
import com.svix.exceptions.WebhookVerificationException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import usersauth.support.Failure;
import usersauth.support.Problem;

/** Checks Svix's signature against each of the configured secrets, of which there are two during a rotation. */
public final class WebhookVerifier {
    private static final List<String> HEADERS = List.of("svix-id", "svix-timestamp", "svix-signature");

    private final Supplier<Optional<String>> secrets;

    public WebhookVerifier(Supplier<Optional<String>> secrets) {
        this.secrets = secrets;
    }

    /** The header names must be in lower case. */
    public void verify(Map<String, String> headers, byte[] body) {
        List<Webhook> verifiers = verifiers();
        Map<String, List<String>> signed = new HashMap<>();
        for (String name : HEADERS) {
            String value = headers.getOrDefault(name, "");
            if (value.isBlank()) {
                throw Failure.of(Problem.MISSING_SVIX_HEADERS);
            }
            signed.put(name, List.of(value));
        }
        String text = new String(body, UTF_8);
        if (verifiers.stream().noneMatch(verifier -> accepts(verifier, text, signed))) {
            throw Failure.of(Problem.INVALID_WEBHOOK_SIGNATURE);
        }
    }

    private List<Webhook> verifiers() {
        List<Webhook> verifiers = Stream.of(secrets.get().orElse("").split(","))
                .flatMap(secret -> verifier(secret.strip()).stream())
                .toList();
        if (verifiers.isEmpty()) {
            throw Failure.of(Problem.WEBHOOK_SECRET_NOT_CONFIGURED);
        }
        return verifiers;
    }

    private static Optional<Webhook> verifier(String secret) {
        try {
            return Optional.of(new Webhook(secret));
        } catch (EmptyWebhookSecretException | IllegalArgumentException notASecret) {
            return Optional.empty();
        }
    }

    private static boolean accepts(Webhook verifier, String body, Map<String, List<String>> headers) {
        try {
            verifier.verify(body, headers);
            return true;
        } catch (WebhookVerificationException e) {
            return false;
        }
    }
}
