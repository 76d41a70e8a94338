package usersauth.aws;

import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.awscore.client.builder.AwsSyncClientBuilder;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.retries.api.BackoffStrategy;
import usersauth.net.Transport;
import usersauth.support.Failure;
import usersauth.support.Json;

/** Where AWS is, who we are to it, and how hard we try. */
public final class Aws {
    /** DynamoDB's default of nine attempts would outlast the request. */
    static final int MAX_ATTEMPTS = 3;

    static final Duration FIRST_PAUSE = Duration.ofMillis(25);
    static final Duration LONGEST_PAUSE = Duration.ofMillis(200);

    /** @deprecated Only {@link #call} and {@link #read} take one. */
    @Deprecated
    public record Service(String name, String targetPrefix, String jsonVersion) {}

    /** @deprecated The cause of a failure of {@link #call} or {@link #read}. A client's is the SDK's exception. */
    @Deprecated
    public static final class Refusal extends RuntimeException {
        final String code;
        final int status;

        Refusal(String code, int status) {
            super(code);
            this.code = code;
            this.status = status;
        }

        public boolean is(String errorCode) {
            return code.endsWith(errorCode);
        }
    }

    private final Transport transport;
    private final String region;
    private final @Nullable URI endpoint;
    private final AwsCredentialsProvider credentials;

    private Aws(Transport transport, String region, @Nullable URI endpoint, AwsCredentialsProvider credentials) {
        this.transport = transport;
        this.region = region;
        this.endpoint = endpoint;
        this.credentials = credentials;
    }

    /** With the SDK's usual chain of credentials. */
    public static Aws real(Transport transport, String region, @Nullable URI endpoint) {
        return new Aws(
                transport,
                region,
                endpoint,
                DefaultCredentialsProvider.builder().build());
    }

    /** Under SnapStart, where credentials are not in the environment but at an address that it names. */
    public static Aws restored(Transport transport, String region, @Nullable URI endpoint) {
        return new Aws(transport, region, endpoint, new ContainerCredentials());
    }

    /** With dummy credentials, whatever the environment holds: {@code sam local} passes in the user's real ones. */
    public static Aws local(Transport transport, String region, URI endpoint, String caller) {
        return new Aws(
                transport,
                region,
                endpoint,
                StaticCredentialsProvider.create(AwsBasicCredentials.create(caller, "local")));
    }

    /** Without an endpoint of ours, the SDK's own settings choose one. */
    public <B extends AwsClientBuilder<B, C> & AwsSyncClientBuilder<B, C>, C> C client(B builder) {
        BackoffStrategy backoff = BackoffStrategy.exponentialDelay(FIRST_PAUSE, LONGEST_PAUSE);
        if (endpoint != null) {
            // The SDK refuses an endpoint beside either of these, which a developer's profile may have turned on.
            builder.endpointOverride(endpoint).fipsEnabled(false).dualstackEnabled(false);
        }
        return builder.httpClient(transport)
                .region(Region.of(region))
                .credentialsProvider(credentials)
                .overrideConfiguration(
                        config -> config.retryStrategy(AwsRetryStrategy.standardRetryStrategy().toBuilder()
                                .maxAttempts(MAX_ATTEMPTS)
                                .backoffStrategy(backoff)
                                .throttlingBackoffStrategy(backoff)
                                .build()))
                .build();
    }

    /** @deprecated Use {@link #client}, which also corrects clock skew and follows the SDK's endpoint settings. */
    @Deprecated
    public Json call(Service service, String action, Map<String, Object> input) {
        return new SignedCall(transport, region, endpoint, credentials, service, action, input).send(true);
    }

    /** @deprecated Use {@link #client}. This is {@link #call} with retries; the label starts a failure's reason. */
    @Deprecated
    public Json read(Service service, String action, Map<String, Object> input, String label) {
        return new SignedCall(transport, region, endpoint, credentials, service, action, input).sendWithRetries(label);
    }

    /** The reason has the error's code, or else its status. The SDK's message may quote the request. */
    public static Failure unavailable(String service, SdkException e) {
        if (!(e instanceof AwsServiceException refusal)) {
            return Failure.unavailable(service + ": no answer", e);
        }
        String code = refusal.awsErrorDetails() == null
                ? null
                : refusal.awsErrorDetails().errorCode();
        return Failure.unavailable(service + ": " + (code == null ? "HTTP " + refusal.statusCode() : code), e);
    }

    /** Only a restored function's are dropped, since only it has a snapshot to keep them out of. */
    public void forgetCredentials() {
        if (credentials instanceof ContainerCredentials fetched) {
            fetched.forget();
        }
    }

    /** Says nothing of a person, and CloudTrail tells whose it was. */
    public String accessKeyId() {
        return credentials.resolveCredentials().accessKeyId();
    }
}
