package usersauth.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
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
import software.amazon.awssdk.http.ContentStreamProvider;
import software.amazon.awssdk.http.SdkHttpMethod;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.auth.aws.signer.AwsV4HttpSigner;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.retries.api.BackoffStrategy;
import usersauth.net.Transport;
import usersauth.support.Backoff;
import usersauth.support.Failure;
import usersauth.support.Json;

/** Where AWS is, who we are to it, and how hard we try. */
public final class Aws {
    /** DynamoDB's default of nine attempts would outlast the request. */
    private static final int MAX_ATTEMPTS = 3;

    private static final Duration FIRST_PAUSE = Duration.ofMillis(25);
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(200);
    private static final List<String> THROTTLED =
            List.of("ProvisionedThroughputExceededException", "ThrottlingException", "RequestLimitExceeded");

    /** A service that speaks AWS's JSON protocol, for {@link #call}. */
    public record Service(String name, String targetPrefix, String jsonVersion) {}

    /** The service answered with an error. Its message is dropped, since it may quote the request. */
    public static final class Refusal extends RuntimeException {
        private final String code;
        private final int status;

        Refusal(String code, int status) {
            super(code);
            this.code = code;
            this.status = status;
        }

        public boolean is(String errorCode) {
            return code.endsWith(errorCode);
        }

        private boolean mayPass() {
            return status >= 500 || status == 429 || THROTTLED.stream().anyMatch(this::is);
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

    public <B extends AwsClientBuilder<B, C> & AwsSyncClientBuilder<B, C>, C> C client(B builder) {
        BackoffStrategy backoff = BackoffStrategy.exponentialDelay(FIRST_PAUSE, LONGEST_PAUSE);
        return builder.httpClient(transport)
                .region(Region.of(region))
                .endpointOverride(endpoint)
                .credentialsProvider(credentials)
                .overrideConfiguration(
                        config -> config.retryStrategy(AwsRetryStrategy.standardRetryStrategy().toBuilder()
                                .maxAttempts(MAX_ATTEMPTS)
                                .backoffStrategy(backoff)
                                .throttlingBackoffStrategy(backoff)
                                .build()))
                .build();
    }

    /**
     * One action, signed by the SDK. The layer needs a single action each of EventBridge and Secrets Manager, whose
     * generated clients would add 2.5 MB to it.
     */
    public Json call(Service service, String action, Map<String, Object> input) {
        return call(service, action, input, true);
    }

    /** A caller with retries of its own does not have the transport resend as well. */
    private Json call(Service service, String action, Map<String, Object> input, boolean resend) {
        String body = Json.write(input);
        SdkHttpRequest request = SdkHttpRequest.builder()
                .method(SdkHttpMethod.POST)
                .uri(
                        endpoint != null
                                ? endpoint
                                : URI.create("https://%s.%s.amazonaws.com".formatted(service.name, region)))
                .encodedPath("/")
                .putHeader("Content-Type", "application/x-amz-json-" + service.jsonVersion)
                .putHeader("X-Amz-Target", service.targetPrefix + "." + action)
                .build();
        try {
            SdkHttpRequest signed = AwsV4HttpSigner.create()
                    .sign(sign -> sign.identity(credentials.resolveCredentials())
                            .request(request)
                            .payload(ContentStreamProvider.fromUtf8String(body))
                            .putProperty(AwsV4HttpSigner.SERVICE_SIGNING_NAME, service.name)
                            .putProperty(AwsV4HttpSigner.REGION_NAME, region))
                    .request();
            Transport.Reply reply = resend ? transport.send(signed, body) : transport.sendOnce(signed, body);
            requireIntact(reply);
            Json output = reply.body().isEmpty() ? Json.EMPTY : Json.parse(reply.body());
            if (reply.status() != 200) {
                throw new Refusal(output.text("__type", "HTTP " + reply.status()), reply.status());
            }
            return output;
        } catch (Refusal refusal) {
            throw Failure.unavailable(action + ": " + refusal.code, refusal);
        } catch (IOException | SdkException | Failure e) {
            throw Failure.unavailable(action + ": no usable answer", e);
        }
    }

    /** The same for an action that is safe to repeat, with as many attempts as a client makes. The label starts a failure's reason. */
    public Json read(Service service, String action, Map<String, Object> input, String label) {
        for (int attempt = 1; ; attempt++) {
            try {
                return call(service, action, input, false);
            } catch (Failure failure) {
                Refusal refusal = failure.getCause() instanceof Refusal answered ? answered : null;
                boolean mayPass = refusal == null ? !Transport.isCertificateFailure(failure) : refusal.mayPass();
                if (!mayPass || attempt == MAX_ATTEMPTS) {
                    String code = refusal == null ? "no answer" : refusal.code.substring(refusal.code.indexOf('#') + 1);
                    throw Failure.unavailable(label + ": " + code, failure.getCause());
                }
                Backoff.sleep(Backoff.after(attempt - 1, FIRST_PAUSE, LONGEST_PAUSE));
            }
        }
    }

    /** DynamoDB sends a checksum of each answer, which its generated client would check. */
    private static void requireIntact(Transport.Reply reply) throws IOException {
        Optional<String> sent = reply.head().firstMatchingHeader("x-amz-crc32");
        if (sent.isPresent()) {
            CRC32 checksum = new CRC32();
            checksum.update(reply.body().getBytes(UTF_8));
            if (!sent.get().equals(Long.toString(checksum.getValue()))) {
                throw new IOException("the answer does not match its checksum");
            }
        }
    }

    public static Failure unavailable(String service, SdkException e) {
        String code = e instanceof AwsServiceException refusal && refusal.awsErrorDetails() != null
                ? refusal.awsErrorDetails().errorCode()
                : "no answer";
        return Failure.unavailable(service + ": " + code, e);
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
