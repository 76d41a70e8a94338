package usersauth.secrets;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import usersauth.aws.Aws;
import usersauth.support.Failure;

/** A value in Secrets Manager. It is read on first use, so that no SnapStart snapshot holds it. */
public final class Secret implements Supplier<Optional<String>> {
    public static final Aws.Service SECRETS_MANAGER = new Aws.Service("secretsmanager", "secretsmanager", "1.1");

    private static final Duration LIFETIME = Duration.ofMinutes(5);
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(30);

    private final Aws aws;
    private final String secretId;
    private final InstantSource clock;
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
                String text = aws.call(SECRETS_MANAGER, "GetSecretValue", Map.of("SecretId", secretId))
                        .text("SecretString", "")
                        .strip();
                value = text.isEmpty() ? null : text;
                refreshAt = now.plus(LIFETIME);
            } catch (Failure failure) {
                if (failure.getCause() instanceof Aws.Refusal refusal && refusal.is("ResourceNotFoundException")) {
                    value = null;
                } else if (value == null) {
                    throw failure;
                }
                refreshAt = now.plus(PAUSE_AFTER_FAILURE);
            }
        }
        return Optional.ofNullable(value);
    }

    public synchronized void forget() {
        value = null;
    }
}
