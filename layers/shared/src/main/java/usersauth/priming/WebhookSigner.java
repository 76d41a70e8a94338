package usersauth.priming;

import com.svix.Webhook;
import com.svix.exceptions.EmptyWebhookSecretException;
import com.svix.exceptions.WebhookSigningException;
import java.time.Instant;
import java.util.Map;

/** Signs webhooks as Svix does, for priming and for the local stand-in. */
public final class WebhookSigner {
    private WebhookSigner() {}

    /** Throws {@link IllegalArgumentException} if the secret is not a signing secret. */
    public static Map<String, String> headers(String secret, String messageId, String body) {
        long now = Instant.now().getEpochSecond();
        try {
            return Map.of(
                    "svix-id", messageId,
                    "svix-timestamp", Long.toString(now),
                    "svix-signature", new Webhook(secret).sign(messageId, now, body));
        } catch (EmptyWebhookSecretException | WebhookSigningException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
