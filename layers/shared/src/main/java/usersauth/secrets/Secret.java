package usersauth.secrets;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.secretsmanager.SecretsManagerClient;
import software.amazon.awssdk.services.secretsmanager.model.ResourceNotFoundException;
import usersauth.aws.Aws;

/** A value in Secrets Manager. It is read on first use, so that no SnapStart snapshot holds it. */
public final class Secret implements Supplier<Optional<String>> {
    /** @deprecated Only for {@link Aws#call}. */
    @Deprecated
    public static final Aws.Service SECRETS_MANAGER = new Aws.Service("secretsmanager", "secretsmanager", "1.1");

    private static final Duration LIFETIME = Duration.ofMinutes(5);
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(30);

    private final Aws aws;
    private final String secretId;
    private final InstantSource clock;
    private @Nullable SecretsManagerClient client;
    private @Nullable String value;
    private Instant refreshAt = Instant.MIN;

    public Secret(Aws aws, String secretId, InstantSource clock) {
        this.aws = aws;
        this.secretId = secretId;
        this.clock = clock;
    }

    /** Empty while the secret has no value. A known value outlives an outage. */
    @Override
    public synchronized Optional<String> get() {
        Instant now = clock.instant();
        if (value == null || now.isAfter(refreshAt)) {
            try {
                String text = client().getSecretValue(request -> request.secretId(secretId))
                        .secretString();
                value = text == null || text.isBlank() ? null : text.strip();
                refreshAt = now.plus(LIFETIME);
            } catch (ResourceNotFoundException unset) {
                value = null;
            } catch (SdkException e) {
                if (value == null) {
                    throw Aws.unavailable("Secrets Manager", e);
                }
                refreshAt = now.plus(PAUSE_AFTER_FAILURE);
            }
        }
        return Optional.ofNullable(value);
    }

    public synchronized void forget() {
        value = null;
        // Built now, or a restored function would build it in a request.
        client();
    }

    private SecretsManagerClient client() {
        if (client == null) {
            client = aws.client(SecretsManagerClient.builder());
        }
        return client;
    }
}
